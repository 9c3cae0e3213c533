import { expect, it } from 'vitest';
import { check, V2, V3 } from './check';

/** The signature, with its active parameter in «». */
async function signature(marked: string) {
  const help = await (await check(marked)).ask('signatureHelp');
  if (!help) return undefined;
  const { label, parameters } = help.signatures[0];
  const [start, end] = parameters[help.activeParameter]?.label ?? [];
  return end ? `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}` : label;
}

const DEF = 'def f(int n, qubit[2] a) -> bit { return 0; }\n';

it.each([
  [`${V2}cx ‸`, 'cx «control», target'],
  [`${V2}cx q[0], ‸\nh q;`, 'cx control, «target»'],
  [`${V2}cx q[0], q[‸1];`, 'cx control, «target»'],
  [`${V2}cx q[0], q[1], ‸`, 'cx control, target'],
  [`${V2}u3(‸`, 'u3(«θ», φ, λ) qubit'],
  [`${V2}u3(sin(1), (2 + ‸`, 'u3(θ, «φ», λ) qubit'],
  [`${V2}u3(1, 2, 3, ‸`, 'u3(θ, φ, λ) qubit'],
  [`${V2}u3(1, 2, 3) ‸`, 'u3(θ, φ, λ) «qubit»'],
  [`${V2}u3(1, cos(‸`, 'cos(«x»)'],
  [`${V2}if (c == 1) rx(‸) q;`, 'rx(«θ») qubit'],
  [`${V2}gate aa(a1) a, b { }\naa(1) ‸`, 'aa(a1) «a», b'],
  ['OPENQASM 2.0;\nh ‸', 'h «qubit»'],
  [`${V3}ctrl(2) @ inv @ rz(1) q[0], ‸`, 'ctrl(2) @ inv @ rz(θ) control1, «control2», target'],
  [`${V3}negctrl @ pow(2) @ x q[0], ‸`, 'negctrl @ pow(2) @ x negcontrol, «target»'],
  [`${V3}ctrl(n) @ x q[0], ‸`, 'ctrl(n) @ x controls…, target'],
  [`${V3}ctrl @ gphase(1) ‸`, 'ctrl @ gphase(γ) «control»'],
  [`${V3}${DEF}c[0] = f(1, ‸`, 'f(int n, «qubit[2] a») -> bit'],
  [`${V3}${DEF}f(1, q[{0, ‸`, 'f(int n, «qubit[2] a») -> bit'],
  [`${V3}extern e(int, int) -> int;\nint n = e(1, ‸`, 'e(int, «int») -> int'],
  [`${V3}int n = pow(2, ‸`, 'pow(base, «exponent»)'],
])('%j shows %s', async (marked, expected) => expect(await signature(marked)).toBe(expected));

it.each([
  `${V2}cx‸`,
  `${V2}h q;‸`,
  `${V2}h q[0]\n‸`,
  `${V2}cx // a ‸`,
  `${V2}unknown ‸`,
  `${V2}gate h(‸`,
  `${V3}pow(‸`,
  `${V3}int x; x = ‸`,
  `${V3}def f(int a, ‸) { }`,
])('%j shows nothing', async (marked) => expect(await signature(marked)).toBeUndefined());
