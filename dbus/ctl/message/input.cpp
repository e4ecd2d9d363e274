#include "message/input.hpp"

#include "client/console.hpp"
#include "values.hpp"

#include <fmt/core.h>

namespace segmentd::ctl {
namespace {

/// Returns what is wrong with the first bad piece, or nothing at the end of the input.
std::optional<std::string> take_good_pieces(Input& input, const std::function<void(const std::string&)>& take) {
    try {
        while (const auto piece = input.next())
            take(*piece);
        return std::nullopt;
    } catch (const UsageError& error) {
        return error.what();
    } catch (const BusError& error) {
        if (error.name() != SD_BUS_ERROR_LIMITS_EXCEEDED)
            throw;
        return error.what();
    }
}

} // namespace

unsigned for_each_piece(Input& input, const std::function<void(const std::string&)>& take,
                        const std::function<void()>& after_bad) {
    unsigned bad = 0;
    while (const auto problem = take_good_pieces(input, take)) {
        ++bad;
        note(fmt::format("line {}: {}", input.number(), *problem));
        if (after_bad)
            after_bad();
    }
    return bad;
}

void check_none_bad(unsigned bad) {
    if (bad > 0)
        throw std::runtime_error(fmt::format("{} line(s) could not be shown", bad));
}

} // namespace segmentd::ctl
