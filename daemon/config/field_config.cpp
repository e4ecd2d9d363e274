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

/// The first of some neighbouring places and their number. Each end defaults to the edge.
std::pair<unsigned, unsigned> read_extent(const Value& value, const char* first_key, const char* last_key,
                                          unsigned size) {
    const auto first_value = value.find(first_key);
    const unsigned first = first_value ? first_value->count(0, size - 1) : 0;
    const auto last_value = value.find(last_key);
    const unsigned last = last_value ? last_value->count(first, size - 1) : size - 1;
    return {first, last - first + 1};
}

Field read_field(const Value& value, const Wiring& wiring, bool upside_down) {
    if (!value.is_table())
        value.refuse("a table such as { from = 0, to = 3 }");
    value.allow_only({"from", "to", "top", "bottom", "colon"});
    for (const char* key : {"top", "bottom"})
        if (const auto row = value.find(key); row && wiring.digits())
            row->fail("this is for a matrix, and digits have no rows; remove it");
    const auto colon = value.find("colon");
    if (colon && wiring.matrix())
        colon->fail("a matrix draws its own colons; remove this");

    const auto [first, width] = read_extent(value, "from", "to", wiring.whole().width);
    const auto [top, height] = read_extent(value, "top", "bottom", wiring.whole().height);
    Field field{first, width, top, height};
    if (colon)
        field.colon = read_colon(*colon, wiring);
    else if (field.width > 1 && wiring.digits())
        field.colon = colon_at(field.middle(), wiring, upside_down);
    return field;
}

void check_against_others(const Value& value, const Field& field, const Wiring& wiring) {
    for (const auto& [name, other] : wiring.fields()) {
        const bool shares_columns = field.first <= other.last() && other.first <= field.last();
        const bool shares_rows = field.top <= other.bottom() && other.top <= field.bottom();
        if (shares_columns && shares_rows) {
            const std::string rows =
                wiring.matrix() ? fmt::format(", in rows {} to {}", other.top, other.bottom()) : "";
            value.fail(fmt::format("this overlaps the field {}, which runs from {} to {}{}", quote(name), other.first,
                                   other.last(), rows));
        }
        if (std::ranges::find_first_of(field.colon, other.colon) != field.colon.end())
            value.fail(fmt::format("this has the same colon as the field {}; give each its own", quote(name)));
    }
}

} // namespace

void read_fields(const Value& table, Wiring& wiring) {
    const auto fields = table.find("fields");
    for (const Value& value : fields ? fields->members() : std::vector<Value>{}) {
        if (wiring.whole().width == 0)
            value.fail("the display has no digits and no matrix to make a field of");
        if (wiring.fields().size() == display::max_fields)
            value.fail(fmt::format("there are more than {} fields, which is the limit", display::max_fields));
        const std::string& name = checked_name(value);
        Field field = read_field(value, wiring, table.flag("upside-down"));
        check_against_others(value, field, wiring);
        wiring.add_field(name, std::move(field));
    }
}

} // namespace segmentd::config
