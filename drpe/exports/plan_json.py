"""The plan file, which `drpe check` replays and the dashboard reopens."""

import json

from drpe.exports.labels.file_names import file_name
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    """Names stay exactly as they are: what UTF-8 cannot hold is written as JSON's own escape."""
    text = json.dumps(plan.to_dict(), ensure_ascii=False)
    return {file_name(plan, "plan.json"): text.encode(errors="backslashreplace")}
