// Three qubits that always agree, and read 1 a quarter of the time.
OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
bit[3] c;
ry(pi/3) q[0];
cx q[0], q[1];
cx q[1], q[2];
c = measure q;
