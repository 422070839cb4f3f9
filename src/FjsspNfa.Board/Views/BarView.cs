using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Board.Views;

/// <summary>An operation if it has a job, a task if it has a window, and otherwise a service.</summary>
internal sealed record BarView(int Machine, int Position, decimal Start, decimal End)
{
    public int? Job { get; init; }

    /// <summary>The planner's own number for the step, if it has one.</summary>
    public string? Number { get; init; }

    public string? Name { get; init; }

    /// <summary>Null if it never pauses.</summary>
    public decimal[]? Pieces { get; init; }

    public decimal[]? Setup { get; init; }

    public IReadOnlyList<string>? Who { get; init; }

    /// <summary>The machines that can take an open operation.</summary>
    public int[]? Can { get; init; }

    public Pin? Pin { get; init; }

    public int? Occurrence { get; init; }

    /// <summary>From a task's earliest start to its latest end, as they were before any pin.</summary>
    public decimal[]? Window { get; init; }

    /// <summary>What is known of work that has begun.</summary>
    public string? Fixed { get; init; }

    public bool? Moved { get; init; }

    public static BarView Of(ChartBar bar, Instance shop, Dictionary<string, int> machines, Origin origin)
    {
        var step = bar.Job is { } job ? shop.Jobs[job].Operations[bar.Position - 1] : null;
        var (machine, isOpen) = (shop.Machines[bar.Machine].Id, bar.Certainty is null);
        var taskPin = bar.Task is null ? null : origin.PinOf(machine, bar.Position);
        var task = taskPin?.Freed(bar.Task!) ?? bar.Task;
        return new(bar.Machine, bar.Position, bar.Span.Start, bar.Span.End)
        {
            Job = bar.Job,
            Number = step?.Number,
            Name = bar.Name == step?.Number ? null : bar.Name,
            Pieces = bar.Pieces.Count > 1 ? ChartView.Flat(bar.Pieces) : null,
            Setup = bar.SetupPieces.Count > 0 ? ChartView.Flat(bar.SetupPieces) : null,
            Who = bar.Resources.Count > 0 ? bar.Resources : null,
            Can = isOpen ? step?.Durations.Keys.Select(id => machines[id]).ToArray() : null,
            Pin = !isOpen ? null : taskPin is null ? step?.Pinned : new(machine, bar.Span.Start),
            Occurrence = bar.Occurrence,
            Window = task is null ? null : [Math.Max(0, task.EarliestEnd - task.Duration), task.LatestEnd],
            Fixed = bar.Certainty,
            Moved = bar.HasMoved ? true : null,
        };
    }
}
