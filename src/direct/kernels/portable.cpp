// Compiled for any processor.
#include "direct/kernels/table_loops.hpp"

namespace mcsolve {

const TableKernels kPortableTableKernels = {add_column, negate_terms, transform, keep_passing};

}  // namespace mcsolve
