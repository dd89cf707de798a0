"""The JSON Schema of a model file, for editors. It knows the keys and choices in their usual letter case."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from .. import loads
from ..core.system import Structure
from ..inputs.quantities import Units
from ..members.cross_sections import CrossSection, TakesCrossSection
from ..model import Model
from ..systems import structure_class, structure_types
from ..units import NUMBER

_WITH_UNIT = r"^\s*[-+]?\.?\d"


def model_schema() -> dict[str, Any]:
    schema = Model.model_json_schema(schema_generator=_Generator)
    description = "A bridge with its loads and traffic."
    return {"$schema": _Generator.schema_dialect, **schema, "title": "Spanwright model", "description": description}


class _Generator(GenerateJsonSchema):
    """Adds what the validators take beyond their declared types."""

    def function_plain_schema(self, schema: core_schema.PlainValidatorFunctionSchema) -> JsonSchemaValue:
        quantity = schema["metadata"]["quantity"]
        bound = {"positive": {"exclusiveMinimum": 0}, "not negative": {"minimum": 0}, "any": {}}[quantity.sign]
        found: JsonSchemaValue = {"type": ["number", "string"], "pattern": _WITH_UNIT, **bound}
        if quantity.dimension != NUMBER:
            found["description"] = (
                f"In the model's units, such as {Units().label(quantity.dimension)}, or with its own."
            )
        if words := schema["metadata"].get("words"):
            return {"anyOf": [found, {"enum": words}]}
        return found

    def function_before_schema(self, schema: core_schema.BeforeValidatorFunctionSchema) -> JsonSchemaValue:
        """One value may stand for a list, and a `type` for its table."""
        found, inner = super().function_before_schema(schema), schema["schema"]
        if inner["type"] == "tuple" and not _is_fields_own(schema):
            return {"anyOf": [found.get("items") or found["prefixItems"][-1], found]}
        if inner["type"] != "model-fields" and "$ref" in found:
            return _or_its_type(found, self.resolve_ref_schema(found))
        return found

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        if schema["cls"] in (Structure, loads.Load):
            # Importing the structures also makes the loads of their own known.
            structures = [structure_class(name) for name in structure_types()]
            kinds = structures if schema["cls"] is Structure else loads.TYPES.values()
            return self._by_type(kinds)
        found = super().model_schema(schema)
        if schema["cls"] is CrossSection:  # its other keys are parameters, and a member gives only its name
            del found["properties"]["parameters"]
            return {"anyOf": [{"type": "string"}, found | {"additionalProperties": {"type": ["number", "string"]}}]}
        if issubclass(schema["cls"], TakesCrossSection):
            found = _with_keys_from_elsewhere(found, schema["cls"])
        before = [v for v in schema["cls"].__pydantic_decorators__.model_validators.values() if v.info.mode == "before"]
        return _or_its_type(found, found) if len(before) > 1 else found  # every `Spec` has one

    def _by_type(self, classes: Any) -> JsonSchemaValue:
        """With `if`, an editor complains of the one key that is wrong, rather than of every other type."""
        tables = {cls.model_fields["type"].default: self._table(cls) for cls in classes}
        branches = [
            {"if": {"properties": {"type": {"const": name}}, "required": ["type"]}, "then": table}
            for name, table in tables.items()
        ]
        return {
            "type": "object",
            "properties": {"type": {"enum": list(tables)}},
            "required": ["type"],
            "allOf": branches,
        }

    def _table(self, cls: Any) -> JsonSchemaValue:
        cls.model_rebuild()
        return self.generate_inner(cls.__pydantic_core_schema__)

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        """TOML has no null."""
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        found = super().default_schema(schema)
        return {key: value for key, value in found.items() if not (key == "default" and value is None)}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def _with_keys_from_elsewhere(schema: JsonSchemaValue, cls: type[TakesCrossSection]) -> JsonSchemaValue:
    """A cross-section may give the parameters, and a theory of the user's has others."""
    theory = getattr(cls, "_theory_key", None)
    parameters, required = {key.name for key in cls.parameter_keys}, schema.pop("required", [])
    schema["required"] = [key for key in required if key not in parameters]
    if needed := [key for key in required if key in parameters]:
        schema["anyOf"] = [{"required": keys} for keys in (needed, ["cross_section"], [theory]) if keys[0]]
    return {"anyOf": [schema, {"type": "object", "required": [theory]}]} if theory else schema


def _or_its_type(schema: JsonSchemaValue, table: JsonSchemaValue) -> JsonSchemaValue:
    choices = table.get("properties", {}).get("type")
    is_enough = "allOf" not in table and set(table.get("required", ())) <= {"type"}
    return {"anyOf": [choices, schema]} if choices and is_enough else schema


def _is_fields_own(schema: core_schema.BeforeValidatorFunctionSchema) -> bool:
    """Whether the validator is a method of its table's class. Those check, and take no shorthand."""
    return hasattr(schema["function"]["function"], "__self__")
