"""The definitions of the standard load models, for a user to check."""

from typing import Any

from ..inputs.quantities import Units
from ..traffic.standards import PROVENANCE, StandardVehicle, standard_name, standards
from ..units import FORCE, INTENSITY, LENGTH, Dimension
from .base import Result
from .tables import Column, Table


class Vehicles(Result):
    """One model by name, or all of them; in the units given, or each in its code's own."""

    def __init__(self, name: str | None, units: Units | None) -> None:
        self._names, self._units = list(standards()) if name is None else [standard_name(name)], units

    def _converted(self, name: str, vehicle: StandardVehicle) -> dict[str, Any]:
        """Return the vehicle with the keys of a `[[traffic]]` table. An open end is None."""
        own = standards()[name].units

        def size(value: float, dimension: Dimension) -> float | None:
            return None if value == float("inf") else value * (self._units or own).factor_from(own, dimension)

        def scale(power: float) -> float:
            units = self._units or own
            return float(units.factor_from(own, INTENSITY) / units.factor_from(own, LENGTH) ** power)

        spacings = [[size(end, LENGTH) for end in pair] for pair in vehicle.spacings]
        trailing, powers = vehicle.trailing, vehicle.lane_by_powers
        keys = {
            "name": vehicle.name,
            "axles": [size(load, FORCE) for load in vehicle.axles],
            "spacings": [least if least == most else [least, most] for least, most in spacings],
            "blocks": [
                {"value": size(b.value, INTENSITY), "from": size(b.start, LENGTH), "to": size(b.end, LENGTH)}
                for b in vehicle.blocks
            ],
            "trailing": trailing and {"value": size(trailing.value, INTENSITY), "gap": size(trailing.gap, LENGTH)},
            "lane": size(vehicle.lane, INTENSITY),
            "lane_gap": vehicle.lane_gap and size(vehicle.lane_gap, LENGTH),
            "lane_by_powers": [[size(end, LENGTH), factor * scale(power), power] for end, factor, power in powers],
            "factor": vehicle.share,
        }
        return {key: value for key, value in keys.items() if value}

    def to_dict(self) -> dict[str, Any]:
        models = {}
        for name in self._names:
            model = standards()[name]
            models[name] = {
                key: getattr(model, key) for key in ("code", "summary", "impact", "drop_relieving", "options")
            }
            models[name]["units"] = (self._units or model.units).to_dict()
            models[name]["vehicles"] = [self._converted(name, vehicle) for vehicle in model.vehicles]
        return {"source": PROVENANCE, "models": models}

    def tables(self) -> list[Table]:
        models, note = self.to_dict()["models"], Table("Source", [Column("note", [PROVENANCE])])
        if len(models) > 1:
            about = [Column(key, [model[key] for model in models.values()]) for key in ("code", "summary")]
            return [Table("Standard load models", [Column("model", list(models)), *about]), note]
        ((name, model),) = models.items()
        rows = [("", key, _text(model[key])) for key in ("summary", "units", "impact", "drop_relieving", "options")]
        rows += [(v["name"], key, _text(value)) for v in model["vehicles"] for key, value in v.items() if key != "name"]
        columns = map(Column, ("vehicle", "key", "value"), zip(*rows, strict=True))
        return [Table(f"{name}: {model['code']}", list(columns)), note]


def _text(value: Any) -> str:
    """Much as a model file would have it."""
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_text(item)}" for key, item in value.items()) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_text, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return "inf" if value is None else value if isinstance(value, str) else f"{value:.6g}"
