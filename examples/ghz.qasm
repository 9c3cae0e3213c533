// A six-qubit GHZ state. Its parity along X is 1 without
// noise, and every faulty gate lowers it.
// noisefold.observable: XXXXXX
// noisefold.noise: depolarizing:0.002,0.03
OPENQASM 3.0;
include "stdgates.inc";

qubit[6] q;

h q[0];
cx q[0], q[1];
cx q[1], q[2];
cx q[2], q[3];
cx q[3], q[4];
cx q[4], q[5];
