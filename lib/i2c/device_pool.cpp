#include "i2c/device_pool.hpp"

#include "base/strings.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include <fmt/core.h>

namespace segmentd::i2c {
namespace {

std::string explain_missing_bus(const std::string& path, const Survey& survey) {
    const bool switched_on = std::find(survey.buses.begin(), survey.buses.end(), path) != survey.buses.end();
    // Which bus a link would lead to cannot be known while it is missing.
    const bool may_be_link = !path.starts_with("/dev/i2c-") && !survey.buses.empty();
    if (!survey.has_i2c_dev && (switched_on || may_be_link))
        return fmt::format("there is no {}, since the kernel's i2c-dev module is not loaded; run sudo modprobe i2c-dev",
                           path);
    std::string text = fmt::format("there is no {}, so that I2C bus is not switched on; on a Raspberry Pi, run sudo "
                                   "raspi-config nonint do_i2c 0, or put dtparam=i2c_arm=on in config.txt and reboot",
                                   path);
    if (!survey.buses.empty())
        text += fmt::format("; or set i2c to a bus that is on: {}", join(survey.buses));
    return text;
}

std::string explain_refusal(const Target& target, int error, Backend& backend) {
    switch (error) {
    case ENOENT:
    case ENODEV:
    case ENXIO:
        return explain_missing_bus(target.bus, backend.survey());
    case EACCES:
        return fmt::format("no permission to open {}; give it to the group i2c with mode 0660, and run segmentd in "
                           "that group, as its package does",
                           target.bus);
    case EPERM:
        return fmt::format("the sandbox does not allow {}, as happens if i2c-dev is loaded after the service has "
                           "started; run sudo systemctl restart segmentd",
                           target.bus);
    case EBUSY:
        return fmt::format("a kernel driver has address {:#x} on {}; remove its overlay from config.txt, or unbind it "
                           "under /sys/bus/i2c/drivers",
                           target.address, target.bus);
    case ENOTTY:
        return fmt::format("{} is not an I2C bus; set i2c to one that i2cdetect -l lists", target.bus);
    case EOPNOTSUPP:
        return fmt::format("{} speaks only SMBus; set i2c to a bus that has plain I2C", target.bus);
    default:
        return fmt::format("cannot open {}: {}", target.bus, std::generic_category().message(error));
    }
}

} // namespace

std::shared_ptr<Device> DevicePool::claim(const std::string& display, const Target& target) {
    std::unique_ptr<Client> client;
    try {
        client = backend_.open(target);
    } catch (const std::system_error& error) {
        throw DeviceError(explain_refusal(target, error.code().value(), backend_));
    }

    // The configuration cannot tell that two paths lead to one bus.
    Bus& bus = buses_[client->bus_number()];
    Holding& holding = bus.held[target.address];
    if (!holding.device.expired())
        throw DeviceError(fmt::format("address {:#x} on {} is already used by the display {}; change one's address",
                                      target.address, target.bus, quote(holding.display)));
    auto device = std::make_shared<Device>(std::move(client), bus.health);
    holding = {display, device};
    return device;
}

} // namespace segmentd::i2c
