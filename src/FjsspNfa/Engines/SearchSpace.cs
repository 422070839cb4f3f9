using FjsspNfa.Bounds;
using FjsspNfa.Compiled;
using FjsspNfa.Maintenance;

namespace FjsspNfa.Engines;

/// <summary>Everything that an engine is told: a feasible problem, a goal, and what is known without searching.</summary>
internal sealed record SearchSpace(Problem Problem, MaintenanceOrder Maintenance, Goal Goal, QuickBounds Bounds);
