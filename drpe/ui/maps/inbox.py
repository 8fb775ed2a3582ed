"""Where the scenario map's commands arrive."""

from collections.abc import Callable
from dataclasses import dataclass, field

from drpe.errors import DrpeError
from drpe.model.scenario import Scenario
from drpe.ui.maps.commands import carry_out, locate
from drpe.ui.maps.features import Json
from drpe.ui.maps.shape_scene import Held


@dataclass
class Inbox:
    """Takes the map's commands, each once and in order.

    Streamlit passes on only the last of several quick messages, so the map repeats a command until it has a reply.
    """

    reply: Json = field(default_factory=dict)
    held: Held | None = None

    def receive(self, message: Json, current: Callable[[], Scenario], on_change: Callable[[Scenario], None]) -> None:
        sender = message.get("sender")
        answered = self.reply["serial"] if self.reply and self.reply["sender"] == sender else 0
        reply = {"sender": sender}
        for command in message.get("commands", ()):
            if command["serial"] > answered:
                self.reply = reply = reply | self._answer(command, current(), on_change) | {"serial": command["serial"]}

    def _answer(self, command: Json, scenario: Scenario, on_change: Callable[[Scenario], None]) -> Json:
        try:
            if command["action"] == "locate":
                return {"found": locate(command["text"])}
            if command["action"] == "hold":
                self.held = command["role"], command["index"]
            elif (edited := carry_out(scenario, command)) != scenario:
                on_change(edited)
        except DrpeError as error:
            return {"refusal": str(error)}
        return {}
