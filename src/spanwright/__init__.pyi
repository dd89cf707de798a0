# Written by `make stub` from the classes themselves. Do not edit.
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ParamSpec, SupportsFloat, TypeAlias

from spanwright.core.girders import Step as _Step
from spanwright.core.girders import Stretch as _Stretch
from spanwright.core.masses import PointMass as _PointMass
from spanwright.core.system import Structure as _Structure
from spanwright.core.tapers import Taper as _Taper
from spanwright.errors import InputError as InputError
from spanwright.inputs.quantities import Units as _Units
from spanwright.inputs.spec import Spec as _Spec
from spanwright.loads import Area as _Area
from spanwright.loads import Case as _Case
from spanwright.loads import Couple as _Couple
from spanwright.loads import Curvature as _Curvature
from spanwright.loads import Gradient as _Gradient
from spanwright.loads import Kink as _Kink
from spanwright.loads import Line as _Line
from spanwright.loads import Linear as _Linear
from spanwright.loads import Load as _Load
from spanwright.loads import Point as _Point
from spanwright.loads import Polynomial as _Polynomial
from spanwright.loads import Settlement as _Settlement
from spanwright.loads import Shift as _Shift
from spanwright.loads import Temperature as _Temperature
from spanwright.loads import Tendon as _Tendon
from spanwright.loads import Uniform as _Uniform
from spanwright.members.cross_sections import CrossSection as _CrossSection
from spanwright.members.structure import Hinge as _Hinge
from spanwright.members.structure import Support as _Support
from spanwright.model import Model as _Model
from spanwright.reading.model_files import load as _load
from spanwright.results.distribution import Distribution as Distribution
from spanwright.results.dynamics import Dynamics as Dynamics
from spanwright.results.envelope import Envelope as Envelope
from spanwright.results.forces import Forces as Forces
from spanwright.results.history import History as History
from spanwright.results.influence import Influence as Influence
from spanwright.results.modes import Modes as Modes
from spanwright.results.passage import Passage as Passage
from spanwright.results.patches import Patches as Patches
from spanwright.results.solution import Solution as Solution
from spanwright.results.stability import Stability as Stability
from spanwright.results.stream import Stream as Stream
from spanwright.results.surface import Surface as Surface
from spanwright.sweeps.result import Sweep as Sweep
from spanwright.sweeps.run import sweep as sweep
from spanwright.systems.arch.loads import Braking as _Braking
from spanwright.systems.arch.loads import Horizontal as _Horizontal
from spanwright.systems.arch.loads import PierWind as _PierWind
from spanwright.systems.arch.loads import Tilt as _Tilt
from spanwright.systems.arch.structure import Arch as _Arch
from spanwright.systems.arch.supports import ArchSupport as _ArchSupport
from spanwright.systems.beam import Beam as _Beam
from spanwright.systems.curved import Curved as _Curved
from spanwright.systems.deck.structure import CrossBeams as _CrossBeams
from spanwright.systems.deck.structure import Deck as _Deck
from spanwright.systems.deck.structure import DeckMass as _DeckMass
from spanwright.systems.deck.structure import Slab as _Slab
from spanwright.systems.floor import Floor as _Floor
from spanwright.systems.lateral.piers import LateralPier as _LateralPier
from spanwright.systems.lateral.structure import Lateral as _Lateral
from spanwright.systems.plane_frame.loads import Movement as _Movement
from spanwright.systems.plane_frame.loads import Nodal as _Nodal
from spanwright.systems.plane_frame.loads import Shortening as _Shortening
from spanwright.systems.plane_frame.structure import PlaneFrame as _PlaneFrame
from spanwright.systems.plane_frame.tables import EndRelease as _EndRelease
from spanwright.systems.plane_frame.tables import FrameMember as _FrameMember
from spanwright.systems.plane_frame.tables import NodeMass as _NodeMass
from spanwright.systems.stiffened_arch import StiffenedArch as _StiffenedArch
from spanwright.systems.suspension.parts import AnchorageSlip as _AnchorageSlip
from spanwright.systems.suspension.parts import Backstay as _Backstay
from spanwright.systems.suspension.parts import Frame as _Frame
from spanwright.systems.suspension.parts import Hangers as _Hangers
from spanwright.systems.suspension.parts import StiffeningArch as _StiffeningArch
from spanwright.systems.suspension.structure import Suspension as _Suspension
from spanwright.theories.loading import load_theory as load_theory
from spanwright.traffic.combinations import Combination as _Combination
from spanwright.traffic.combinations import Term as _Term
from spanwright.traffic.spec import Block as _Block
from spanwright.traffic.spec import Traffic as _Traffic
from spanwright.traffic.spec import Trailing as _Trailing

_Number: TypeAlias = SupportsFloat | str  # text has a unit, as in "100 ft"
_Keys: TypeAlias = Mapping[str, Any]
_P = ParamSpec("_P")

def _giving_a_model(function: Callable[_P, object]) -> Callable[_P, Model]: ...

load = _giving_a_model(_load)

class AnchorageSlip(_AnchorageSlip):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
    ) -> None: ...

class Arch(_Arch):
    supports: tuple[ArchSupport, ...]
    def __init__(
        self,
        *,
        cross_section: _CrossSection | _Keys | str | None = ...,
        type: str = ...,
        spans: Iterable[_Number],
        rises: Iterable[_Number] | _Number,
        EI: Iterable[_Number] | _Number,
        EA: Iterable[_Number] | _Number | None = ...,
        GA: Iterable[_Number] | _Number | None = ...,
        steps: Iterable[_Spec | _Keys | str] = ...,
        tapers: Iterable[_Spec | _Keys | str] = ...,
        hinges: Iterable[_Number] = ...,
        shape: Iterable[str] | str = ...,
        section: Iterable[str] | str = ...,
        crown_hinges: Iterable[bool] | bool = ...,
        levels: Iterable[_Number] | _Number = ...,
        supports: Iterable[_ArchSupport | _Keys | str] | _ArchSupport | _Keys | str = ...,
        theory: str = ...,
    ) -> None: ...

class ArchSupport(_ArchSupport):
    def __init__(
        self,
        *,
        type: str | None = ...,
        hinge: bool = ...,
        pier_height: _Number | None = ...,
        top_EI: _Number | None = ...,
        base_EI: _Number | None = ...,
        EA: _Number | None = ...,
    ) -> None: ...

class Area(_Area):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        value: _Number,
        across: Iterable[_Number] | None = ...,
        corners: Iterable[Iterable[_Number]] | None = ...,
    ) -> None: ...

class Backstay(_Backstay):
    def __init__(
        self,
        *,
        length: _Number,
        slope: _Number,
        EA: _Number | None = ...,
    ) -> None: ...

class Beam(_Beam):
    def __init__(
        self,
        *,
        cross_section: _CrossSection | _Keys | str | None = ...,
        type: str = ...,
        damping: _Number | str | None = ...,
        mass: Iterable[_Number] | _Number | None = ...,
        point_masses: Iterable[_PointMass | _Keys] = ...,
        spans: Iterable[_Number],
        EI: Iterable[_Number] | _Number,
        GA: Iterable[_Number] | _Number | None = ...,
        steps: Iterable[_Spec | _Keys | str] = ...,
        tapers: Iterable[_Spec | _Keys | str] = ...,
        supports: Iterable[_Spec | _Keys | str] | None = ...,
        hinges: Iterable[_Number | _Spec | _Keys] = ...,
        axial_force: Iterable[_Number] | _Number = ...,
        foundation: Iterable[_Number] | _Number = ...,
    ) -> None: ...

class Block(_Block):
    def __init__(
        self,
        *,
        start: _Number,
        end: _Number,
        value: _Number,
    ) -> None: ...

class Braking(_Braking):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        value: _Number,
    ) -> None: ...

class Case(_Case):
    def __init__(
        self,
        *,
        name: str = ...,
        loads: Iterable[_Load | _Keys],
    ) -> None: ...

class Combination(_Combination):
    terms: tuple[Term, ...]
    def __init__(
        self,
        *,
        name: str = ...,
        terms: Iterable[_Term | _Keys] = ...,
        envelope_of: Iterable[str] = ...,
    ) -> None: ...

class Couple(_Couple):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
        on: str | None = ...,
    ) -> None: ...

class CrossBeams(_CrossBeams):
    def __init__(
        self,
        *,
        panels: Iterable[int] | int,
        EI: _Number,
        GJ: _Number = ...,
        loaded: bool = ...,
    ) -> None: ...

class CrossSection(_CrossSection):
    def __init__(
        self,
        *,
        name: str,
        A: _Number | None = ...,
        W: Mapping[str, _Number] = ...,
        parameters: Mapping[str, _Number | str] = ...,
    ) -> None: ...

class Curvature(_Curvature):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        value: _Number,
    ) -> None: ...

class Curved(_Curved):
    def __init__(
        self,
        *,
        cross_section: _CrossSection | _Keys | str | None = ...,
        type: str = ...,
        damping: _Number | str | None = ...,
        mass: Iterable[_Number] | _Number | None = ...,
        point_masses: Iterable[_PointMass | _Keys] = ...,
        spans: Iterable[_Number],
        radius: Iterable[_Number] | _Number,
        EI: Iterable[_Number] | _Number,
        GJ: Iterable[_Number] | _Number,
        ECw: Iterable[_Number] | _Number | None = ...,
        steps: Iterable[_Spec | _Keys | str] = ...,
        tapers: Iterable[_Spec | _Keys | str] = ...,
        supports: Iterable[_Spec | _Keys | str] | None = ...,
        hinges: Iterable[_Number | _Spec | _Keys] = ...,
        carriageway: Iterable[Iterable[_Number]] | Iterable[_Number] = ...,
        footways: Iterable[Iterable[_Number]] | Iterable[_Number] = ...,
        rotary_inertia: Iterable[_Number] | _Number | None = ...,
    ) -> None: ...

class Deck(_Deck):
    def __init__(
        self,
        *,
        cross_section: _CrossSection | _Keys | str | None = ...,
        type: str = ...,
        damping: _Number | str | None = ...,
        mass: Iterable[_Number] | _Number | None = ...,
        point_masses: Iterable[_DeckMass | _Keys] = ...,
        spans: Iterable[_Number],
        girders: Iterable[_Number],
        skew: _Number = ...,
        EI: Iterable[_Number] | _Number,
        GJ: Iterable[_Number] | _Number,
        GA: Iterable[_Number] | _Number | None = ...,
        ECw: Iterable[_Number] | _Number | None = ...,
        foundation: Iterable[_Number] | _Number | None = ...,
        girder_theory: str | None = ...,
        cross_beams: _CrossBeams | _Keys | None = ...,
        slab: _Slab | _Keys | None = ...,
        steps: Iterable[_Spec | _Keys | str] = ...,
        tapers: Iterable[_Spec | _Keys | str] = ...,
        hinges: Iterable[_Number | _Spec | _Keys] = ...,
        supports: Iterable[_Spec | _Keys | str] | None = ...,
        carriageway: Iterable[Iterable[_Number]] | Iterable[_Number] = ...,
        footways: Iterable[Iterable[_Number]] | Iterable[_Number] = ...,
        girder_mass: Iterable[_Number] | _Number | None = ...,
    ) -> None: ...

class Floor(_Floor):
    steps: tuple[Step, ...]
    def __init__(
        self,
        *,
        type: str = ...,
        panels: int,
        panel_length: _Number,
        girder_EI: _Number,
        steps: Iterable[_Step | _Keys] = ...,
        stringer_EI: Iterable[_Number] | _Number,
        crossbeam_flexibility: Iterable[Iterable[_Number]] | None = ...,
        crossbeam_EI: _Number | None = ...,
        width: _Number | None = ...,
        stringers: Iterable[_Number] | None = ...,
        loading: str = ...,
        shares: Iterable[_Number] | _Number = ...,
    ) -> None: ...

class Frame(_Frame):
    def __init__(
        self,
        *,
        leg_height: _Number,
        crown_height: _Number | None = ...,
        leg_EI: _Number,
        girder_EA: _Number | None = ...,
        leg_EA: _Number | None = ...,
        dead_thrust: _Number | None = ...,
        second_order_legs: bool = ...,
    ) -> None: ...

class FrameMember(_FrameMember):
    def __init__(
        self,
        *,
        cross_section: _CrossSection | _Keys | str | None = ...,
        name: str,
        nodes: Iterable[str],
        EI: Iterable[_Number] | _Number | None = ...,
        EA: Iterable[_Number] | _Number | None = ...,
        GA: Iterable[_Number] | _Number | None = ...,
        foundation: Iterable[_Number] | _Number | None = ...,
        theory: str | None = ...,
        steps: Iterable[_Spec | _Keys | str] = ...,
        tapers: Iterable[_Spec | _Keys | str] = ...,
        releases: Iterable[_EndRelease | _Keys | str] = ...,
        initial_force: Iterable[_Number] | _Number | None = ...,
        weight: _Number | None = ...,
        cable: bool | None = ...,
        mass: Iterable[_Number] | _Number | None = ...,
    ) -> None: ...

class Gradient(_Gradient):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        value: _Number,
        depth: _Number,
        expansion: _Number = ...,
    ) -> None: ...

class Hangers(_Hangers):
    def __init__(
        self,
        *,
        spacing: _Number,
        EA: _Number | None = ...,
    ) -> None: ...

class Hinge(_Hinge):
    def __init__(
        self,
        *,
        type: str = ...,
        spring: _Number | None = ...,
        rotational_spring: _Number | None = ...,
        at: _Number,
    ) -> None: ...

class Horizontal(_Horizontal):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
    ) -> None: ...

class Kink(_Kink):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
    ) -> None: ...

class Lateral(_Lateral):
    steps: tuple[Step, ...]
    def __init__(
        self,
        *,
        type: str = ...,
        spans: Iterable[_Number],
        EI: Iterable[_Number] | _Number,
        steps: Iterable[_Step | _Keys] = ...,
        vertical_load: Iterable[_Number] | _Number,
        vertical_EI: Iterable[_Number] | _Number = ...,
        piers: Iterable[_LateralPier | _Keys | str] | _LateralPier | _Keys | str,
    ) -> None: ...

class LateralPier(_LateralPier):
    leg_steps: tuple[Step, ...]
    def __init__(
        self,
        *,
        type: str,
        height: _Number | None = ...,
        width: _Number | None = ...,
        leg_EI: Iterable[_Number] | _Number | None = ...,
        leg_taper: int | None = ...,
        leg_steps: Iterable[_Step | _Keys] = ...,
        beam_EI: _Number | None = ...,
        smeared: bool = ...,
        spacing: _Number | None = ...,
    ) -> None: ...

class Line(_Line):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        points: Iterable[Iterable[_Number]],
    ) -> None: ...

class Linear(_Linear):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        offset: _Number | None = ...,
        direction: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        values: Iterable[_Number],
    ) -> None: ...

class Model(_Model):
    units: Units
    cross_sections: tuple[CrossSection, ...]
    structure: Any
    cases: tuple[Case, ...]
    traffic: tuple[Traffic, ...]
    combinations: tuple[Combination, ...]
    def __init__(
        self,
        *,
        format: int = ...,
        title: str = ...,
        units: _Units | _Keys = ...,
        cross_sections: Iterable[_CrossSection | _Keys | str] = ...,
        cross_section: Iterable[_CrossSection | _Keys | str] = ...,
        structure: _Structure | _Keys,
        cases: Iterable[_Case | _Keys] = ...,
        case: Iterable[_Case | _Keys] = ...,
        traffic: Iterable[_Traffic | _Keys] = ...,
        combinations: Iterable[_Combination | _Keys] = ...,
        combination: Iterable[_Combination | _Keys] = ...,
    ) -> None: ...

class Movement(_Movement):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        node: str,
        down: _Number = ...,
        forward: _Number = ...,
        rotation: _Number = ...,
    ) -> None: ...

class Nodal(_Nodal):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        node: str,
        down: _Number = ...,
        forward: _Number = ...,
        couple: _Number = ...,
    ) -> None: ...

class PierWind(_PierWind):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
    ) -> None: ...

class PlaneFrame(_PlaneFrame):
    def __init__(
        self,
        *,
        type: str = ...,
        damping: _Number | str | None = ...,
        theory: str = ...,
        nodes: Mapping[str, Iterable[_Number]],
        members: Iterable[_FrameMember | _Keys | str],
        supports: Mapping[str, _Spec | _Keys | str],
        deck: str | None = ...,
        point_masses: Iterable[_NodeMass | _Keys] = ...,
        check_buckling: bool = ...,
    ) -> None: ...

class Point(_Point):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        offset: _Number | None = ...,
        direction: str | None = ...,
        value: _Number,
        at: _Number,
    ) -> None: ...

class Polynomial(_Polynomial):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        offset: _Number | None = ...,
        direction: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        coefficients: Iterable[_Number],
    ) -> None: ...

class Settlement(_Settlement):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
        on: str | None = ...,
    ) -> None: ...

class Shift(_Shift):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
    ) -> None: ...

class Shortening(_Shortening):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str,
        value: _Number,
    ) -> None: ...

class Slab(_Slab):
    def __init__(
        self,
        *,
        panels: Iterable[int] | int = ...,
        EI: _Number,
        GJ: _Number = ...,
    ) -> None: ...

class Step(_Step):
    def __init__(
        self,
        *,
        start: _Number,
        end: _Number,
        EI: _Number,
    ) -> None: ...

class StiffenedArch(_StiffenedArch):
    steps: tuple[Step, ...]
    def __init__(
        self,
        *,
        type: str = ...,
        span: _Number,
        rise: _Number,
        panels: int,
        arch_EI: _Number,
        girder_EI: _Number,
        steps: Iterable[_Step | _Keys] = ...,
        arch_EA: _Number | None = ...,
        post_EA: Iterable[_Number] | _Number | None = ...,
        deck_height: _Number | None = ...,
        springings: str = ...,
        crown_hinge: bool = ...,
    ) -> None: ...

class StiffeningArch(_StiffeningArch):
    def __init__(
        self,
        *,
        rise: _Number,
        EA: _Number | None = ...,
        dead_thrust: _Number | None = ...,
    ) -> None: ...

class Stretch(_Stretch):
    def __init__(
        self,
        *,
        start: _Number,
        end: _Number,
    ) -> None: ...

class Support(_Support):
    def __init__(
        self,
        *,
        type: str = ...,
        spring: _Number | None = ...,
        rotational_spring: _Number | None = ...,
    ) -> None: ...

class Suspension(_Suspension):
    without_hangers: tuple[Stretch, ...]
    steps: tuple[Step, ...]
    tapers: tuple[Taper, ...]
    def __init__(
        self,
        *,
        type: str = ...,
        damping: _Number | str | None = ...,
        mass: Iterable[_Number] | _Number | None = ...,
        point_masses: Iterable[_PointMass | _Keys] = ...,
        theory: str = ...,
        spans: Iterable[_Number],
        sags: Iterable[_Number] | _Number,
        continuous: bool = ...,
        hinges: Iterable[_Number] = ...,
        without_hangers: Iterable[_Stretch | _Keys] = ...,
        EI: Iterable[_Number] | _Number,
        steps: Iterable[_Step | _Keys] = ...,
        tapers: Iterable[_Taper | _Keys] = ...,
        cable_tension: _Number | None = ...,
        dead_load: _Number | None = ...,
        dead_load_after_erection: _Number | None = ...,
        cable_flexibility: _Number | None = ...,
        cable_thermal_length: _Number | None = ...,
        cable_EA: _Number | None = ...,
        tower_heights: Iterable[_Number] | _Number | None = ...,
        pylon_EA: _Number | None = ...,
        backstays: Iterable[_Backstay | _Keys] | _Backstay | _Keys | None = ...,
        hangers: _Hangers | _Keys | None = ...,
        frame: _Frame | _Keys | None = ...,
        arch: _StiffeningArch | _Keys | None = ...,
        held_at: Iterable[_Number] | None = ...,
        girder_EA: _Number | None = ...,
        clamp: bool = ...,
        self_anchored: bool = ...,
        cable_mass: _Number | None = ...,
    ) -> None: ...

class Taper(_Taper):
    def __init__(
        self,
        *,
        start: _Number,
        end: _Number,
        power: _Number = ...,
        EI: Iterable[_Number],
    ) -> None: ...

class Temperature(_Temperature):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        expansion: _Number = ...,
    ) -> None: ...

class Tendon(_Tendon):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        value: _Number | Iterable[_Number],
        eccentricities: Iterable[_Number],
    ) -> None: ...

class Term(_Term):
    def __init__(
        self,
        *,
        case: str | None = ...,
        traffic: str | None = ...,
        factor: _Number = ...,
        relieving: _Number | None = ...,
    ) -> None: ...

class Tilt(_Tilt):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        value: _Number,
        at: _Number,
    ) -> None: ...

class Traffic(_Traffic):
    blocks: tuple[Block, ...]
    def __init__(
        self,
        *,
        axles: Iterable[_Number] = ...,
        spacings: Iterable[Iterable[_Number] | _Number] = ...,
        blocks: Iterable[_Block | _Keys] = ...,
        trailing: _Trailing | _Keys | None = ...,
        lane: _Number = ...,
        lane_gap: _Number | None = ...,
        lane_by_length: Iterable[Iterable[_Number]] = ...,
        wheel_track: _Number | None = ...,
        wheel_ratio: _Number | None = ...,
        lane_width: _Number | None = ...,
        wheel_clearance: _Number | None = ...,
        loaded_width: _Number | None = ...,
        presence: Iterable[_Number] = ...,
        loaded_lanes: int | None = ...,
        speeds: Iterable[_Number] | _Number = ...,
        line_speed: _Number | None = ...,
        modes: int | None = ...,
        sleeper_spacing: _Number | None = ...,
        track: str = ...,
        acceleration_limit: _Number | None = ...,
        name: str = ...,
        model: str | None = ...,
        lanes: int | None = ...,
        lane_number: int | None = ...,
        carriageway: _Number | None = ...,
        alpha: _Number | Iterable[_Number] | None = ...,
        alpha_lane: _Number | Iterable[_Number] | None = ...,
        alpha_remaining: _Number | None = ...,
        factor: _Number = ...,
        impact: _Number | None = ...,
        dynamic_factor: str | None = ...,
        determinant_length: _Number | None = ...,
        axle_count: int | None = ...,
        axle_spacing: _Number | None = ...,
        drop_relieving: bool | None = ...,
        direction: str = ...,
        travel: Iterable[_Number] | None = ...,
        panel_points: Iterable[_Number] = ...,
        temperature: Iterable[_Number] | None = ...,
        offset: _Number | None = ...,
        tracks: Iterable[_Number] = ...,
        footway: _Number = ...,
    ) -> None: ...

class Trailing(_Trailing):
    def __init__(
        self,
        *,
        value: _Number,
        gap: _Number = ...,
    ) -> None: ...

class Uniform(_Uniform):
    def __init__(
        self,
        *,
        type: str = ...,
        member: str | None = ...,
        offset: _Number | None = ...,
        direction: str | None = ...,
        start: _Number | None = ...,
        end: _Number | None = ...,
        to: _Number | None = ...,
        value: _Number,
    ) -> None: ...

class Units(_Units):
    def __init__(
        self,
        *,
        force: str = ...,
        length: str = ...,
    ) -> None: ...

__all__ = [
    "AnchorageSlip",
    "Arch",
    "ArchSupport",
    "Area",
    "Backstay",
    "Beam",
    "Block",
    "Braking",
    "Case",
    "Combination",
    "Couple",
    "CrossBeams",
    "CrossSection",
    "Curvature",
    "Curved",
    "Deck",
    "Distribution",
    "Dynamics",
    "Envelope",
    "Floor",
    "Forces",
    "Frame",
    "FrameMember",
    "Gradient",
    "Hangers",
    "Hinge",
    "History",
    "Horizontal",
    "Influence",
    "InputError",
    "Kink",
    "Lateral",
    "LateralPier",
    "Line",
    "Linear",
    "Model",
    "Modes",
    "Movement",
    "Nodal",
    "Passage",
    "Patches",
    "PierWind",
    "PlaneFrame",
    "Point",
    "Polynomial",
    "Settlement",
    "Shift",
    "Shortening",
    "Slab",
    "Solution",
    "Stability",
    "Step",
    "StiffenedArch",
    "StiffeningArch",
    "Stream",
    "Stretch",
    "Support",
    "Surface",
    "Suspension",
    "Sweep",
    "Taper",
    "Temperature",
    "Tendon",
    "Term",
    "Tilt",
    "Traffic",
    "Trailing",
    "Uniform",
    "Units",
    "load",
    "load_theory",
    "sweep",
]
