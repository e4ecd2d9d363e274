#pragma once

#include "bus/values.hpp"

#include <variant>

namespace segmentd::bus {

/// One property of an object of type Owner. Its D-Bus type follows from what its getter returns.
template <typename Owner>
struct Property {
    /// The types that a signalled property may have.
    using Scalar = std::variant<bool, std::uint8_t, std::uint32_t, std::string>;

    const char* name = nullptr;
    std::string signature;
    std::uint64_t flags = 0;
    std::function<void(sd_bus_message*, const Owner&)> get;
    std::function<Scalar(const Owner&)> watch{};        // only if it is signalled
    std::function<void(sd_bus_message*, Owner&)> set{}; // only if it is writable

    /// It changes without a signal.
    template <typename Get>
    static Property changing(const char* name, Get getter, std::uint64_t flags = 0) {
        using Type = std::invoke_result_t<Get, const Owner&>;
        return {name, BusType<Type>::signature(), flags,
                [getter](sd_bus_message* reply, const Owner& owner) { append_value(reply, getter(owner)); }};
    }

    template <typename Get>
    static Property fixed(const char* name, Get getter) {
        return changing(name, getter, constant);
    }

    template <typename Get>
    static Property announced(const char* name, Get getter) {
        Property property = changing(name, getter, signalled);
        property.watch = getter;
        return property;
    }

    /// It is signalled too.
    template <typename Get, typename Set>
    static Property writable(const char* name, Get getter, Set setter) {
        using Type = std::invoke_result_t<Get, const Owner&>;
        Property property = announced(name, getter);
        property.flags |= open_to_policy;
        property.set = [setter](sd_bus_message* value, Owner& owner) {
            setter(owner, static_cast<Type>(BusType<Type>::read(value)));
        };
        return property;
    }
};

/// Offers a table of properties on the bus, and signals those that change.
template <typename Owner>
class PublishedProperties {
public:
    using Table = std::vector<Property<Owner>>;

    /// `table` and `owner` must outlive this.
    PublishedProperties(sd_bus* bus, std::string path, const char* interface, const Table& table, Owner& owner)
        : bus_(bus), path_(std::move(path)), interface_(interface), table_(table), owner_(owner),
          vtable_(make_vtable(table)), slot_(publish(bus, path_, interface, vtable_.data(), this)) {
        for (const Property<Owner>& row : table_)
            if (row.watch)
                announced_[&row] = row.watch(owner_);
    }
    PublishedProperties(const PublishedProperties&) = delete;
    PublishedProperties& operator=(const PublishedProperties&) = delete;

    /// Signals the properties that have changed since the last time.
    void announce() {
        std::vector<char*> names;
        for (auto& [row, announced] : announced_) {
            auto value = row->watch(owner_);
            if (value != announced)
                names.push_back(const_cast<char*>(row->name));
            announced = std::move(value);
        }
        if (names.empty())
            return;
        names.push_back(nullptr);
        // This fails only when the bus has gone, which ends the daemon anyway.
        sd_bus_emit_properties_changed_strv(bus_, path_.c_str(), interface_, names.data());
    }

private:
    static std::vector<sd_bus_vtable> make_vtable(const Table& table) {
        std::vector<sd_bus_vtable> vtable;
        vtable.push_back(SD_BUS_VTABLE_START(0));
        for (const Property<Owner>& row : table) {
            const char* signature = row.signature.c_str();
            if (row.set)
                vtable.push_back(SD_BUS_WRITABLE_PROPERTY(row.name, signature, access<true>, access<false>, 0, 0));
            else
                vtable.push_back(SD_BUS_PROPERTY(row.name, signature, access<true>, 0, 0));
            vtable.back().flags = row.flags & ((std::uint64_t{1} << 56) - 1); // the width of that bit field
        }
        vtable.push_back(SD_BUS_VTABLE_END);
        return vtable;
    }

    template <bool reading>
    static int access(sd_bus* /*bus*/, const char* /*path*/, const char* /*interface*/, const char* name,
                      sd_bus_message* message, void* object, sd_bus_error* error) noexcept {
        try {
            auto& self = *static_cast<PublishedProperties*>(object);
            const auto row = std::ranges::find(self.table_, std::string_view{name}, &Property<Owner>::name);
            if (reading)
                row->get(message, self.owner_);
            else
                row->set(message, self.owner_);
            return 1;
        } catch (...) {
            return refuse(error);
        }
    }

    sd_bus* bus_;
    std::string path_;
    const char* interface_;
    const Table& table_;
    Owner& owner_;
    std::map<const Property<Owner>*, typename Property<Owner>::Scalar> announced_;
    std::vector<sd_bus_vtable> vtable_;
    SlotHandle slot_;
};

} // namespace segmentd::bus
