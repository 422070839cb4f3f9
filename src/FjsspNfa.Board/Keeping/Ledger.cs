using System.Collections.Immutable;
using System.Text.Json.Serialization;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Keeping;

/// <summary>All that the board remembers, but for the shops and the plans themselves. It is board.json.</summary>
/// <param name="Version">Of the state folder's format.</param>
/// <param name="Revision">Counts the planner's commands. One that was given for an older revision is refused.</param>
/// <param name="Scenarios">The first is the main plan.</param>
/// <param name="Shown">The index of one.</param>
internal sealed record Ledger(int Version, long Revision, ImmutableList<Scenario> Scenarios, int Shown)
{
    public const int CurrentVersion = 1;

    /// <summary>Of a scenario. Older ones can no longer be undone, so that a year of mornings fills no disk.</summary>
    public const int MostSteps = 500;

    public static Ledger Empty { get; } = new(CurrentVersion, 0, [new("Main plan", [], Done: 0)], Shown: 0);

    /// <summary>Files that are being read, and are not planned yet.</summary>
    public Draft? Draft { get; init; }

    /// <summary>The answer to a question about the step that is shown.</summary>
    public Offer? Offer { get; init; }

    /// <summary>The source whose recipe is tried on the next tables.</summary>
    public string? Recipe { get; init; }

    /// <summary>A hash of what the command line last opened, so that the same command goes on where it was.</summary>
    public string? Opened { get; init; }

    [JsonIgnore]
    public Scenario Scenario => Scenarios[Shown];

    [JsonIgnore]
    public IEnumerable<Step> AllSteps => Scenarios.SelectMany(each => each.Steps).Concat(Offer?.Options ?? []);

    [JsonIgnore]
    public IEnumerable<string> AllSources =>
        AllSteps.Select(step => step.Origin.Source.Id).Concat(new[] { Draft?.Source.Id, Recipe }.OfType<string>());

    /// <summary>What could be redone is gone then.</summary>
    public Ledger After(Step step)
    {
        ImmutableList<Step> steps = [.. Scenario.Steps.Take(Scenario.Done).TakeLast(MostSteps - 1), step];
        return With(Scenario with { Steps = steps, Done = steps.Count });
    }

    /// <summary>The same in the place of the last step, for a search that has found a better plan.</summary>
    public Ledger WithLast(Step step) => With(Scenario with { Done = Scenario.Done - 1 }).After(step);

    public Ledger With(Scenario shown) => this with { Scenarios = Scenarios.SetItem(Shown, shown), Offer = null };
}

/// <summary>A line of steps, of which the first so many are done. The others can be redone.</summary>
internal sealed record Scenario(string Name, ImmutableList<Step> Steps, int Done)
{
    [JsonIgnore]
    public Step? Last => Done == 0 ? null : Steps[Done - 1];
}

/// <summary>A shop and its plan after something that the planner did.</summary>
/// <param name="Id">Of the file that has both.</param>
/// <param name="Title">What was done.</param>
/// <param name="Lines">What that did to the orders, and then to the work.</param>
/// <param name="Origin">How the shop came about.</param>
internal sealed record Step(string Id, string Title, ImmutableList<string> Lines, Origin Origin);

/// <param name="Source">The files that a shop was read from.</param>
/// <param name="Edits">In words: what the board has changed in it, and a fresh export would replace.</param>
/// <param name="TaskPins">The tasks whose windows it has narrowed.</param>
internal sealed record Origin(Source Source, ImmutableList<string> Edits, ImmutableList<TaskPin> TaskPins)
{
    /// <summary>In words: both of those.</summary>
    [JsonIgnore]
    public List<string> Unexported =>
        [.. Edits, .. TaskPins.Select(pin => $"pinned maintenance of {pin.Machine}").Distinct()];

    public TaskPin? PinOf(string machine, int task) => TaskPins.Find(pin => (pin.Machine, pin.Task) == (machine, task));

    public Origin After(string edit) => this with { Edits = Edits.Remove(edit).Add(edit) };

    public Origin AfterOrder(string job) => After($"the order {job}");

    public Origin AfterDueDate(string job) => After($"the due date of {job}");
}

/// <summary>Copies of a planner's files.</summary>
/// <param name="Id">Of their folder.</param>
/// <param name="Name">For the shop, unless it has one.</param>
/// <param name="Main">The file to which the others add. Null if all are tables of equal rank.</param>
internal sealed record Source(string Id, string Name, string? Main = null);

/// <summary>A single task of a machine, from 1, and the window for its end that it had before it was pinned.</summary>
internal sealed record TaskPin(string Machine, int Task, decimal EarliestEnd, decimal LatestEnd)
{
    public MaintenanceTask Freed(MaintenanceTask task) => task with { EarliestEnd = EarliestEnd, LatestEnd = LatestEnd };
}

/// <param name="Source">The files.</param>
/// <param name="Answers">To the reader's questions, in order.</param>
/// <param name="Roles">That the planner has given to columns, by their references.</param>
internal sealed record Draft(Source Source, ImmutableList<Answer> Answers, ImmutableDictionary<string, string> Roles)
{
    /// <summary>The source whose recipe it is read by: its own, if one came with it.</summary>
    public string? Recipe { get; init; }

    /// <summary>The name of an earlier plan's file that came with it.</summary>
    public string? Plan { get; init; }
}

internal sealed record Answer(string Text, ImmutableList<string> Flags);

/// <summary>What a promise or advice has found. Each option is a step that waits to be taken.</summary>
internal sealed record Offer(string Title, ImmutableList<string> Lines, ImmutableList<Step> Options);
