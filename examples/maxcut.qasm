// Two layers of QAOA for MaxCut on a ring of four nodes. The
// observable is minus the size of the cut, so its minimum of -4 is the
// best cut, which the angles given here reach. To watch them being
// found from elsewhere:
//   noisefold optimize maxcut.qasm --input gamma1=0,beta1=0,gamma2=0,beta2=0
// noisefold.observable: 0.5*Z0 Z1 + 0.5*Z1 Z2 + 0.5*Z2 Z3 + 0.5*Z0 Z3 - 2
// noisefold.input: gamma1=pi/2, beta1=pi/8, gamma2=3*pi/4, beta2=pi/4
OPENQASM 3.0;
include "stdgates.inc";

input float gamma1;
input float beta1;
input float gamma2;
input float beta2;
qubit[4] q;

gate edge(gamma) a, b {
  cx a, b;
  rz(gamma) b;
  cx a, b;
}

gate layer(gamma, beta) a, b, c, d {
  edge(gamma) a, b;
  edge(gamma) c, d;
  edge(gamma) b, c;
  edge(gamma) d, a;
  rx(2 * beta) a;
  rx(2 * beta) b;
  rx(2 * beta) c;
  rx(2 * beta) d;
}

h q;
layer(gamma1, beta1) q[0], q[1], q[2], q[3];
layer(gamma2, beta2) q[0], q[1], q[2], q[3];
