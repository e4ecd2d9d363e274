#include "config/field_config.hpp"

#include "base/strings.hpp"
#include "config/wiring_config.hpp"
#include "display/limits.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace segmentd::config {
namespace {

using display::Field;
using display::Wiring;

/// "colon" stands in the middle of the display. "colon1" and so on stand in the middles of its equal parts, as they do
/// on boards side by side.
Leds colon_at(unsigned position, const Wiring& wiring, bool upside_down) {
    if (position == wiring.whole().middle() && !wiring.whole().colon.empty())
        return wiring.whole().colon;
    const auto name_of = [](unsigned part) { return display::colon_name + std::to_string(part + 1); };
    unsigned parts = 0;
    while (wiring.named().contains(name_of(parts)))
        ++parts;
    for (unsigned part = 0; part < parts; ++part)
        if (2 * parts * position == (2 * part + 1) * wiring.whole().width)
            return wiring.named().at(name_of(upside_down ? parts - 1 - part : part));
    return {};
}

Leds read_colon(const Value& value, const Wiring& wiring) {
    const std::string name = value.string("the name of one of leds, in quotes");
    try {
        return wiring.leds_named(name);
    } catch (const display::InvalidArgument& refusal) {
        value.fail(refusal.what());
    }
}

Field read_field(const Value& value, const Wiring& wiring, bool upside_down) {
    if (!value.is_table())
        value.refuse("a table such as { from = 0, to = 3 }");
    value.allow_only({"from", "to", "colon"});
    const unsigned last = wiring.whole().width - 1;
    const unsigned from = value.required("from", "its first place, counted from 0 at the left").count(0, last);
    Field field{from, value.required("to", "its last place").count(from, last) - from + 1};
    if (const auto colon = value.find("colon"); colon && wiring.matrix())
        colon->fail("a matrix draws its own colons; remove this");
    else if (colon)
        field.colon = read_colon(*colon, wiring);
    else if (field.width > 1 && wiring.digits())
        field.colon = colon_at(field.middle(), wiring, upside_down);

    for (const auto& [name, other] : wiring.fields()) {
        if (field.first < other.first + other.width && other.first < field.first + field.width)
            value.fail(fmt::format("this overlaps the field {}, which runs from {} to {}", quote(name), other.first,
                                   other.first + other.width - 1));
        if (std::ranges::find_first_of(field.colon, other.colon) != field.colon.end())
            value.fail(fmt::format("this has the same colon as the field {}; give each its own", quote(name)));
    }
    return field;
}

} // namespace

void read_fields(const Value& table, Wiring& wiring) {
    const auto fields = table.find("fields");
    for (const Value& value : fields ? fields->members() : std::vector<Value>{}) {
        if (wiring.whole().width == 0)
            value.fail("the display has no digits and no matrix to make a field of");
        if (wiring.fields().size() == display::max_fields)
            value.fail(fmt::format("there are more than {} fields, which is the limit", display::max_fields));
        wiring.add_field(checked_name(value), read_field(value, wiring, table.flag("upside-down")));
    }
}

} // namespace segmentd::config
