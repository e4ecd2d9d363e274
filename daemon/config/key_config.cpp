#include "config/key_config.hpp"

#include "base/strings.hpp"
#include "config/wiring_config.hpp"

#include <fmt/core.h>

namespace segmentd::config {

bool reads_keys(const Value& table) {
    const auto keys = table.find("keys");
    if (keys && !keys->is_table() && !keys->is_boolean())
        keys->refuse("a table such as { ok = [0, 1] }, {} for keys with no names, or false");
    const bool wanted = keys && (keys->is_table() || keys->boolean());
    if (const auto line = table.find("key-in"); line && !keys)
        line->fail("this line is for keys; add keys = {} to read them");
    return wanted;
}

KeyNames read_key_names(const Value& table, const chips::KeyMatrix& matrix) {
    KeyNames names;
    if (!reads_keys(table))
        return names;
    for (unsigned key = 0; key < matrix.size(); ++key)
        names.all.push_back(fmt::format("{}-{}", key / matrix.columns, key % matrix.columns));

    const Value keys = table.required("keys");
    for (const Value& member : keys.is_table() ? keys.members() : std::vector<Value>{}) {
        const auto [row, column] = read_place(member, "row", matrix.rows, "column", matrix.columns);
        std::string& name = names.all[row * matrix.columns + column];
        if (std::count(names.listed.begin(), names.listed.end(), name) != 0)
            member.fail(fmt::format("the key [{}, {}] is already called {}", row, column, quote(name)));
        name = checked_name(member);
        if (std::count(names.all.begin(), names.all.end(), name) > 1)
            member.fail("this is what another key is called until it has a name; choose another");
        names.listed.push_back(name);
    }
    if (names.listed.empty())
        names.listed = names.all;
    return names;
}

} // namespace segmentd::config
