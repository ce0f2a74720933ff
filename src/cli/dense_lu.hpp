// The two routines of LAPACK that Clp calls, on small dense blocks. With these, the programs need not load LAPACK and
// its Fortran library at every start. Matrices are by columns, and rows are counted from 1.
#pragma once

// NOLINTBEGIN(readability-identifier-naming)
extern "C" void dgetrf_(const int* rows, const int* columns, double* entries, const int* stride, int* pivots,
                        int* info);
extern "C" void dgetrs_(const char* transposed, const int* size, const int* count, double* entries, const int* stride,
                        const int* pivots, double* sides, const int* sides_stride, int* info);
// NOLINTEND(readability-identifier-naming)
