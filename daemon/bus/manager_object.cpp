#include "bus/manager_object.hpp"

#include "bus/handlers.hpp"
#include "names.hpp"

namespace segmentd::bus {
namespace {

void get_version(sd_bus_message* reply) {
    append(reply, "s", SEGMENTD_VERSION);
}

} // namespace

const sd_bus_vtable ManagerObject::vtable[] = {
    SD_BUS_VTABLE_START(0),
    SD_BUS_METHOD("Reload", "", "", method<&ManagerObject::reload>, open_to_policy),
    SD_BUS_PROPERTY("Version", "s", property<get_version>, 0, constant),
    SD_BUS_PROPERTY("RealTime", "b", property<&ManagerObject::get_real_time>, 0, signalled),
    SD_BUS_VTABLE_END,
};

ManagerObject::ManagerObject(sd_bus* bus, const engine::Engine& engine, Reload reload)
    : bus_(bus), engine_(engine), reload_(std::move(reload)),
      objects_slot_(acquire<SlotHandle>("cannot publish an object",
                                        [&](auto slot) { return sd_bus_add_object_manager(bus, slot, manager_path); })),
      slot_(publish(bus, manager_path, manager_interface, vtable, this)) {}

void ManagerObject::announce_real_time() {
    sd_bus_emit_properties_changed(bus_, manager_path, manager_interface, "RealTime", nullptr);
}

void ManagerObject::reload(sd_bus_message* call) {
    // A caller that has gone cannot be told anything, so the result does not matter.
    const std::shared_ptr<sd_bus_message> pending{sd_bus_message_ref(call), sd_bus_message_unref};
    reload_([pending] { sd_bus_reply_method_return(pending.get(), ""); });
}

void ManagerObject::get_real_time(sd_bus_message* reply) const {
    append(reply, "b", engine_.real_time() ? 1 : 0);
}

} // namespace segmentd::bus
