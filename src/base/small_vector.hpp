// Boost's small_vector, without a false warning.
#pragma once

// GCC 12 takes the moves of a small_vector for reads beyond its buffer.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wstringop-overread"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <boost/container/small_vector.hpp>
#pragma GCC diagnostic pop
