// The tools of the scenario map.
//
// icon      the kind of feature whose symbol it shows
// corners   it collects clicks into a shape, which needs at least so many
// takes     it acts on the clicked item that this accepts
// inside    it takes an area by its inside too
// snaps     a click near an item that this accepts lands exactly on it
// takesWhole  after a first click that snapped, a button of this name takes what it snapped to as the shape
// once      after one use the map returns to Pan

const isPlace = ({ role, symbol }) => symbol.shape === "point" && (role === "destination" || role === "rl");
const isRl = ({ role }) => role === "rl";
const isTrail = ({ role }) => role === "trail";

const outline = (name, role, what) => ({
  name,
  icon: role,
  action: "add",
  role,
  corners: 3,
  closed: true,
  once: true,
  hint: `Click the corners of the ${what}. Click the first one again to finish.`,
});

const end = (name, role, hint) => ({ name, icon: role, action: "set", role, snaps: isRl, once: true, hint });

export const PAN = { name: "Pan" };

export const RESHAPE = {
  name: "Reshape",
  action: "reshape",
  takes: ({ role }) => ["area", "no-fly", "trail", "search-line"].includes(role),
  inside: true,
  hint: "Click an area, a no-fly zone, a trail or a search line to show its corners.",
};

export const TOOL_GROUPS = [
  [PAN],
  [
    outline("Area", "area", "search area"),
    {
      name: "Search line",
      icon: "search-line",
      action: "add",
      role: "search-line",
      corners: 2,
      snaps: isTrail,
      once: true,
      takesWhole: "Search this whole trail",
      hint: "Click along the stream, shore or path to be searched. Click the last point again to finish.",
    },
    outline("No-fly", "no-fly", "no-fly zone"),
    {
      name: "Trail",
      icon: "trail",
      action: "add",
      role: "trail",
      corners: 2,
      snaps: isTrail,
      once: true,
      hint: "Click along the trail. Click the last point again to finish.",
    },
    {
      name: "Destination",
      icon: "destination",
      action: "add",
      role: "destination",
      hint: "Click to add destinations.",
    },
    {
      name: "Meeting point",
      icon: "rl",
      action: "add",
      role: "rl",
      snaps: isTrail,
      hint: "Click to add places where the drone can land on the rover.",
    },
  ],
  [
    end("Start", "start", "Click where the mission starts. The nearest meeting point is used."),
    end("Target", "target", "Click where the mission ends. The nearest meeting point is used."),
  ],
  [
    { name: "Move", action: "move", takes: isPlace, hint: "Drag a destination or a meeting point." },
    RESHAPE,
    {
      name: "Close trail",
      action: "toggle",
      takes: isTrail,
      hint: "Click a trail to close it, or a closed one to reopen it.",
    },
    {
      name: "Delete",
      action: "delete",
      takes: ({ ref }) => !!ref,
      hint: "Click a point, a line, a trail, a no-fly zone or the edge of an area to delete it.",
    },
  ],
];
