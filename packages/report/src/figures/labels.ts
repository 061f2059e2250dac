import type { Result, ResultRow } from '@boxball/pipeline';

const COORDINATES: Record<string, [axis: string, symbol: string]> = {
  'dynamics.capacity': ['capacity n of the evolution Tₙ', 'capacity'],
  'dynamics.steps': ['time t', 't'],
  'state.density': ['ball density p', 'p'],
  'state.a': ['a', 'a'],
  'state.z': ['z', 'z'],
  'lattice.sites': ['sites L', 'L'],
  t: ['time t', 't'],
  x: ['position x', 'x'],
  k: ['soliton size k', 'k'],
  lambda: ['λ', 'λ'],
};

const QUANTITIES: Record<string, string> = {
  'current-correlation correlation': 'current correlation C(t)',
  'current-correlation relaxation': 'C(0) − C(t)',
  'transfer probability': 'probability P(Nₜ = n)',
  'transfer rate': '−ln P(Nₜ = n) / t',
  'transfer scgf': 'generating function F(λ)',
  'transfer c1': 'mean current c₁',
  'transfer c2': 'second cumulant c₂',
  'transfer c3': 'third cumulant c₃',
  'transfer c4': 'fourth cumulant c₄',
  'mean-current mean': 'mean current',
  'soliton-density density': 'soliton density ρₖ',
  'soliton-density energy': 'energy Eₖ / L',
  'pseudoenergy mean': 'pseudoenergy εₖ',
  'pseudoenergy covariance': 'L ⟨δεᵢ δεⱼ⟩',
  'density-correlation correlation': '⟨n(x,t) n(0,0)⟩ᶜ',
  'density-correlation c2': 'c₂ by the sum rule',
  'density-correlation drude': 'D by the sum rule',
  'current-profile current': 'current',
  'density-profile density': 'ball density',
  'onsager onsager': 'Onsager coefficient',
};

export function axisLabel(coordinate: string): string {
  return Object.hasOwn(COORDINATES, coordinate) ? COORDINATES[coordinate][0] : coordinate;
}

export function symbolOf(coordinate: string): string {
  return Object.hasOwn(COORDINATES, coordinate) ? COORDINATES[coordinate][1] : coordinate;
}

export function quantityLabel({ config }: Result, { observable, quantity }: ResultRow): string {
  const use = config.observables.find(({ id }) => id === observable)?.use;
  return QUANTITIES[`${use} ${quantity}`] ?? quantity;
}
