// The Makefile compiles this file with AVX2 on x86-64.
#include "direct/kernels/table_loops.hpp"

namespace mcsolve {

const TableKernels kAvx2TableKernels = {add_column, negate_terms, transform, keep_passing};

}  // namespace mcsolve
