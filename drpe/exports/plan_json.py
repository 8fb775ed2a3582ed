"""The plan file, which `drpe check` replays and the dashboard reopens."""

import json

from drpe.exports.labels.file_names import file_name
from drpe.exports.options import ExportOptions
from drpe.model.plan import Plan


def write(plan: Plan, options: ExportOptions) -> dict[str, bytes]:
    return {file_name(plan, "plan.json"): json.dumps(plan.to_dict(), ensure_ascii=False).encode()}
