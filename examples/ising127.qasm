// A kicked Ising model on the 127 qubits of a heavy-hex lattice, after Kim et
// al., Nature 618, 500 (2023). No state of this size fits in a computer, so
// the observable is carried backwards through the circuit instead.
// noisefold.observable: X13 X29 X31 Y9 Y30 Z8 Z12 Z17 Z28 Z32
// noisefold.noise: depolarizing:0.0002,0.002
// noisefold.input: theta=1.4
OPENQASM 3.0;
include "stdgates.inc";

// A rotation about ZZ by -pi/2, which takes only one two-qubit gate.
gate couple a, b {
  sdg a;
  sdg b;
  cz a, b;
}

input float theta;
qubit[127] q;

// The qubit in column 0 of each row. The first row lacks its last column, and
// the last row its first.
array[int, 7] rows = {0, 18, 37, 56, 75, 94, 112};

for int step in [1:5] {
  rx(theta) q;
  // Along the rows: every other edge, then the rest.
  for int parity in [0:1] {
    for int r in [0:6] {
      for int c in [parity:2:13] {
        if ((r != 0 || c != 13) && (r != 6 || c != 0)) {
          couple q[rows[r] + c], q[rows[r] + c + 1];
        }
      }
    }
  }
  // Four bridges join each row to the next.
  for int r in [0:5] {
    for int k in [0:3] {
      int c = 4 * k + 2 * (r % 2);
      int bridge = 19 * r + 14 + k;
      couple q[rows[r] + c], q[bridge];
      couple q[bridge], q[rows[r + 1] + c];
    }
  }
}
