// The Makefile compiles this file with AVX-512 on x86-64.
#include "direct/kernels/table_loops.hpp"

namespace mcsolve {

const TableKernels kAvx512TableKernels = {add_column, negate_terms, transform, keep_passing};

}  // namespace mcsolve
