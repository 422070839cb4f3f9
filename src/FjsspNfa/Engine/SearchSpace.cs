using FjsspNfa.Engine.Bounds;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine;

/// <summary>Everything that an engine is told: a feasible problem, a goal, and what is known without searching.</summary>
internal sealed record SearchSpace(Problem Problem, MaintenanceOrder Maintenance, Goal Goal, QuickBounds Bounds);
