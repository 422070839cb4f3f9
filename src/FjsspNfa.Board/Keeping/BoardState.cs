using System.Diagnostics;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Keeping;

/// <summary>What every page shows. Nothing gets in here before it is checked and on the disk.</summary>
internal sealed class BoardState
{
    private readonly Lock gate = new();

    /// <summary>The last two that were made or shown, so that neither a new step nor its undoing reads a file.</summary>
    private readonly List<CheckedPlan> recent = [];
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public BoardState(StateFolder folder)
    {
        Folder = folder;
        var ledger = folder.ReadLedger();
        folder.Tidy(ledger);
        Moment = new(StateFolder.NewId(), ledger, PlanShownBy(ledger));
    }

    public StateFolder Folder { get; }

    public Moment Moment { get; private set; }

    /// <summary>Ends once the moment has another stamp.</summary>
    public Task Changed(string? stamp)
    {
        lock (gate)
        {
            return stamp == Moment.Stamp ? changed.Task : Task.CompletedTask;
        }
    }

    /// <summary>Checks a plan and writes its file, which a step may then name.</summary>
    /// <exception cref="InputException">The plan fails the checker.</exception>
    public CheckedPlan Keep(Instance shop, Result result)
    {
        string id = StateFolder.NewId();
        var writing = Task.Run(() => Folder.WriteStep(id, shop, result));
        var plan = new CheckedPlan(id, shop, result);

        // The page asks for the chart next, so it is built while the file is written.
        plan.Ask(report => report.Chart);
        writing.GetAwaiter().GetResult();
        return Remembered(plan);
    }

    public CheckedPlan PlanOf(Step step) => Recent(step.Id) ?? Read(step.Id);

    /// <summary>For something that the planner did.</summary>
    public void Commit(Func<Ledger, Ledger> change) =>
        Amend(ledger => change(ledger) with { Revision = ledger.Revision + 1 });

    /// <summary>For what a search has found. A command that is on its way stays good.</summary>
    public void Amend(Func<Ledger, Ledger> change)
    {
        lock (gate)
        {
            var (before, ledger) = (Moment.Ledger, change(Moment.Ledger));
            var plan = PlanShownBy(ledger);
            Folder.Write(ledger);
            Publish(Moment with { Ledger = ledger, Plan = plan, Fault = null });
            Folder.RemoveUnused(before.AllSteps.Select(step => step.Id), before.AllSources, ledger);
        }
    }

    public void Announce(Search? search, string? fault = null)
    {
        lock (gate)
        {
            Publish(Moment with { Search = search, Fault = fault });
        }
    }

    private CheckedPlan? PlanShownBy(Ledger ledger) => ledger.Scenario.Last is { } step ? Remembered(PlanOf(step)) : null;

    private CheckedPlan Read(string id)
    {
        var (shop, result) = Folder.ReadStep(id);
        return new(id, shop, result);
    }

    private CheckedPlan? Recent(string id)
    {
        lock (gate)
        {
            return recent.Find(plan => plan.Id == id);
        }
    }

    private CheckedPlan Remembered(CheckedPlan plan)
    {
        lock (gate)
        {
            recent.Remove(plan);
            recent.RemoveRange(0, Math.Max(0, recent.Count - 1));
            recent.Add(plan);
            return plan;
        }
    }

    private void Publish(Moment moment)
    {
        (var waiting, changed) = (changed, new(TaskCreationOptions.RunContinuationsAsynchronously));
        Moment = moment with { Stamp = StateFolder.NewId() };
        waiting.SetResult();
    }
}

/// <param name="Stamp">No other moment has it, also in another process.</param>
/// <param name="Ledger">As it is on the disk.</param>
/// <param name="Plan">That of the step which is shown.</param>
internal sealed record Moment(string Stamp, Ledger Ledger, CheckedPlan? Plan)
{
    public Search? Search { get; init; }

    /// <summary>Why the last search gave nothing.</summary>
    public string? Fault { get; init; }

    public Step? Step => Ledger.Scenario.Last;

    public CheckedPlan RequiredPlan => Plan ?? throw new RefusalException("There is no plan yet. Open a shop first.");
}

/// <summary>Long work that is going on: what it is, the latest news of it, and how long it may take.</summary>
internal sealed record Search(string Title, string? News, Stopwatch Clock, TimeSpan? Limit);
