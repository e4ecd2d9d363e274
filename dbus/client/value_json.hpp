#pragma once

#include "client/display_info.hpp"

#include <nlohmann/json.hpp>

/// Lets a Value, and so anything that holds one, be converted to and from JSON.
template <>
struct nlohmann::adl_serializer<segmentd::Value> {
    template <typename Json>
    static void to_json(Json& json, const segmentd::Value& value) {
        std::visit([&](const auto& held) { json = held; }, value);
    }

    template <typename Json>
    static void from_json(const Json& json, segmentd::Value& value) {
        if (json.is_boolean())
            value = json.template get<bool>();
        else if (json.is_number_integer())
            value = json.template get<std::uint32_t>();
        else if (json.is_number())
            value = json.template get<double>();
        else if (json.is_string())
            value = json.template get<std::string>();
        else if (json.is_array())
            value = json.template get<std::vector<std::uint32_t>>();
        else // a type that only a later daemon uses
            value = json.dump();
    }
};
