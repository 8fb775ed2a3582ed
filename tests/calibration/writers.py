"""An invented flight in each format. `bulk` is how many messages of no interest follow each position."""

import struct

import numpy as np
from pymavlink.dialects.v10 import ardupilotmega as mavlink1
from pymavlink.dialects.v20 import ardupilotmega as mavlink2

FOOT = 0.3048
_CODES = dict(zip("QIHBihfLeZ", [*"QIHBihfii", "64s"], strict=True))


def _rows(trace):
    return zip(*(column.tolist() for column in trace.columns()), strict=True)


def table(trace, battery="current (A)", **where):
    times, lat, lon, up, amps, percent = trace.columns(**where)
    last = {"current (A)": amps, "battery (%)": percent, "voltage (V)": amps * 0 + 16}[battery]
    rows = (f"{t:.1f},{y:.7f},{x:.7f},{z + 830:.2f},{i:.2f}" for t, y, x, z, i in np.c_[times, lat, lon, up, last])
    return "\n".join([f"time (s),latitude,longitude,altitude (m),{battery}", *rows, ""]).encode()


def airdata(trace, unit="feet", bulk=0):
    size = FOOT if unit == "feet" else 1
    header = (
        f"time(millisecond),datetime(utc),latitude,longitude,height_above_takeoff({unit}),height_sonar({unit}),"
        f"altitude_above_seaLevel({unit}),voltage(v),battery_percent,current(A),message{',rc_rudder' * bulk}"
    )
    rows = (
        f"{t * 1000:.0f},2024-05-31 10:00:00,{y:.8f},{x:.8f},{z / size:.3f},0,{(z + 830) / size:.3f},16.1,{left:.0f},"
        f'{i:.3f},"Wind, strong"{",1024" * bulk}'
        for t, y, x, z, i, left in _rows(trace)
    )
    return "\r\n".join([header, *rows, ""]).encode()


def litchi(trace, unit="m", with_current=True):
    size = FOOT if unit == "feet" else 1
    header = (
        f"latitude,longitude,altitude({unit}),ultrasonicHeight({unit}),max_altitude({unit}),time(millisecond),"
        "datetime(utc),home_latitude,isflying,remainPowerPercent,remainLifePercent,currentCurrent,timestamp"
    )
    rows = (
        f"{y:.7f},{x:.7f},{z / size:.2f},0,0,{t * 1000:.0f},2024-05-31 10:00:00.000,46,{z > 0.2:d},{left:.0f},97,"
        f"{-i * 1000 * with_current:.0f},1717149600000"
        for t, y, x, z, i, left in _rows(trace)
    )
    return "\n".join([header, *rows, ""]).encode()


def dataflash(trace, firmware="4", bulk=0):
    layouts = {
        "4": {"POS": "QLLf TimeUS,Lat,Lng,Alt", "BAT": "QBffB TimeUS,Inst,Volt,Curr,RemPct"},
        "3.5": {"GPS": "QBLLe TimeUS,Status,Lat,Lng,Alt", "CURR": "Qff TimeUS,Volt,Curr"},
        "3.2": {"GPS": "BILLeeI Status,TimeMS,Lat,Lng,RelAlt,Alt,T", "CURR": "Ihh TimeMS,Volt,Curr"},
    }[firmware] | {"IMU": "Qffffff TimeUS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"}
    parts, packers = [], []
    for kind, (name, layout) in enumerate(layouts.items(), 1):
        codes, columns = layout.split()
        packer = struct.Struct("<3s" + "".join(map(_CODES.get, codes)))
        texts = name.encode(), codes.encode(), columns.encode()
        parts.append(struct.pack("<3sBB4s16s64s", b"\xa3\x95\x80", kind, packer.size, *texts))
        packers.append(lambda *values, packer=packer, kind=kind: packer.pack(bytes([0xA3, 0x95, kind]), *values))
    position, battery, imu = packers
    for t, y, x, z, i, left in _rows(trace):
        ms, us, place = round(t * 1e3), round(t * 1e6), (round(y * 1e7), round(x * 1e7))
        if firmware == "4":
            parts += position(us, *place, z + 830), battery(us, 0, 16, i, int(left)), battery(us, 1, 5, 0, 0)
        elif firmware == "3.5":
            parts += position(us, 3, *place, round(z * 100) + 83_000), battery(us, 16, i)
        else:
            parts += position(3, ms + 400_000_000, *place, round(z * 100), 0, ms), battery(ms, 1600, round(i * 100))
        parts.append(imu(us, 0, 0, 0, 0, 0, -9.8) * bulk)
    return b"".join(parts)


def telemetry(trace, version=2, bulk=0, status="SYS_STATUS"):
    dialect = mavlink2 if version == 2 else mavlink1
    link, station = dialect.MAVLink(None, 1, 1), dialect.MAVLink(None, 255, 190)
    other = link.attitude_encode(1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1).pack(link)
    heartbeat, parts = station.heartbeat_encode(6, 8, 0, 0, 0).pack(station), []
    for t, y, x, z, i, left in _rows(trace):
        stamp, place = struct.pack(">Q", 1_717_149_600_000_000 + round(t * 1e6)), (round(y * 1e7), round(x * 1e7))
        position = link.global_position_int_encode(round(t * 1e3), *place, 830_000, round(z * 1e3), 0, 0, 0, 0)
        if status == "SYS_STATUS":
            battery = link.sys_status_encode(0, 0, 0, 0, 16_000, round(i * 100), int(left), 0, 0, 0, 0, 0, 0)
        else:
            battery = link.battery_status_encode(0, 0, 0, 0, [4000] * 10, round(i * 100), -1, -1, int(left))
        parts += (stamp + packet for packet in (heartbeat, position.pack(link), battery.pack(link), *[other] * bulk))
    return b"".join(parts)


def ulog(trace, position="estimate", bulk=0):
    def message(kind, body):
        return struct.pack("<Hc", len(body), kind) + body

    place, packing, units = {
        "estimate": ("vehicle_global_position:double lat;double lon;float alt;", "ddf", None),
        "new receiver": (
            "vehicle_gps_position:double latitude_deg;double longitude_deg;double altitude_msl_m;",
            "ddd",
            None,
        ),
        "old receiver": ("vehicle_gps_position:int32_t lat;int32_t lon;int32_t alt;", "iii", (1e7, 1e7, 1e3)),
    }[position]
    topics = place, "battery_status:float current_a;float remaining;", "sensor_combined:float[9] readings;"
    parts = [b"ULog\x01\x12\x35\x01" + bytes(8)]
    parts += (message(b"F", topic.replace(":", ":uint64_t timestamp;").encode()) for topic in topics)
    parts += (
        message(b"A", struct.pack("<BH", 0, at) + topic.split(":")[0].encode()) for at, topic in enumerate(topics)
    )
    for t, y, x, z, i, left in _rows(trace):
        us, values = round(t * 1e6), (y, x, z + 830)
        values = [round(value * unit) for value, unit in zip(values, units, strict=True)] if units else values
        parts.append(message(b"D", struct.pack(f"<HQ{packing}", 0, us, *values)))
        parts.append(message(b"D", struct.pack("<HQff", 1, us, i, left / 100)))
        parts.append(message(b"D", struct.pack("<HQ36x", 2, us)) * bulk)
    return b"".join(parts)
