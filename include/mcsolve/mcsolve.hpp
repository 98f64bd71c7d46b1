// The whole public API.
#pragma once

#if __cplusplus < 202002L
#error "mcsolve needs C++20: compile with -std=c++20 or later"
#endif

#include "mcsolve/bounds.hpp"
#include "mcsolve/decimal.hpp"
#include "mcsolve/error.hpp"
#include "mcsolve/observer.hpp"
#include "mcsolve/options.hpp"
#include "mcsolve/plugins.hpp"
#include "mcsolve/problem.hpp"
#include "mcsolve/read.hpp"
#include "mcsolve/result.hpp"
#include "mcsolve/solution.hpp"
#include "mcsolve/solution_list.hpp"
#include "mcsolve/solve.hpp"
#include "mcsolve/version.hpp"
