using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Search.Grasp;

/// <summary>Improves a large plan by searches on one window of time after another, with the rest held still.</summary>
/// <remarks>
/// Every long path runs through every window, so each can shorten the plan, and a move costs only the window's size.
/// But some gains need a move across the whole plan. So the next sweep has the size that last gained most for its work.
/// </remarks>
internal sealed class WindowSweeps(SearchSpace space, int windowSize)
{
    /// <summary>A sweep that saves less than this share of the cost makes the next one search twice as long.</summary>
    private const double FairGain = 0.01;

    private readonly int nodeCount = space.Problem.NodeCount;

    /// <summary>Sweeps until no size gains anything with the most patience.</summary>
    public Plan Improve(Plan plan, TabuRun run, int mostPatience)
    {
        Scale[] scales = [new(nodeCount, patience: windowSize / 2), new(windowSize, patience: 3 * windowSize)];
        while (!run.IsStopped && scales.Where(each => !each.IsSpent).MaxBy(each => each.GainPerWork) is { } scale)
        {
            var (cost, moves) = (space.Goal.CostOf(plan.Score), run.Moves);
            plan = scale.Size == nodeCount
                ? run.Improve(plan, scale.Patience, mostMoves: 2 * scale.Patience)
                : Sweep(plan, run, scale.Patience);
            long gain = cost - space.Goal.CostOf(plan.Score);

            // Half a gain for none, so that a size that fails ever more slowly gives way to the other.
            scale.GainPerWork = (gain + 0.5) / scale.Size / (1 + run.Moves - moves);
            scale.IsSpent = gain == 0 && scale.Patience >= mostPatience;
            scale.Patience = gain > FairGain * cost ? scale.Patience : Math.Min(mostPatience, 2 * scale.Patience);
        }

        return plan;
    }

    /// <summary>The windows overlap by half, and lie elsewhere each time.</summary>
    private Plan Sweep(Plan plan, TabuRun run, int patience)
    {
        int half = windowSize / 2;
        for (int first = -run.Random.Next(half); first + half < nodeCount && !run.IsStopped; first += half)
        {
            plan = run.Improve(plan, patience, window: Math.Max(0, first)..Math.Min(nodeCount, first + windowSize));
        }

        return plan;
    }

    private sealed class Scale(int size, int patience)
    {
        public int Size => size;

        public int Patience { get; set; } = patience;

        public double GainPerWork { get; set; } = double.PositiveInfinity;

        public bool IsSpent { get; set; }
    }
}
