// VQE for hydrogen at a bond length of 0.8 Å (O'Malley et al.,
// arXiv:1512.06860). The ground energy is -1.142678 hartree, at the
// angle given here. To watch it being found from elsewhere:
//   noisefold optimize hydrogen.qasm --input theta=0
// noisefold.observable: 0.1626 + 0.3288*Z0 - 0.3915*Z1 + 0.5616*Z0 Z1 + 0.0925*X0 X1 + 0.0925*Y0 Y1
// noisefold.noise: depolarizing:0.002,0.02
// noisefold.input: theta=2.8902
OPENQASM 3.0;
include "stdgates.inc";

input float theta;
qubit[2] q;

ry(pi / 2) q[0];
x q[1];
rx(-pi / 2) q[1];
cx q[0], q[1];
rz(theta) q[1];
cx q[0], q[1];
ry(-pi / 2) q[0];
rx(pi / 2) q[1];
