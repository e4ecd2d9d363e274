#pragma once

#include <string_view>

namespace segmentd::fuzz {

// Each takes any bytes at all, and throws std::logic_error if one of the product's promises is broken.

void config(std::string_view input);
void state(std::string_view input);
void text(std::string_view input);

} // namespace segmentd::fuzz
