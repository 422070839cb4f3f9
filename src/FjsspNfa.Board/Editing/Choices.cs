using FjsspNfa.Board.Keeping;

namespace FjsspNfa.Board.Editing;

/// <summary>Undo, redo, scenarios and offers: all that changes only which of the saved plans is shown.</summary>
internal static class Choices
{
    private const int MostScenarios = 12, LongestName = 60;

    public static Ledger Make(Choice choice, Ledger ledger, BoardState state) => choice switch
    {
        Undo => Stepped(ledger, -1, "There is nothing to undo."),
        Redo => Stepped(ledger, 1, "There is nothing to redo."),
        Apply apply => ledger.After(ledger.Offer?.Options.Find(step => step.Id == apply.Step)
            ?? throw new RefusalException("That answer is for an earlier plan. Ask again.")),
        Dismiss => ledger with { Offer = null },
        NewScenario scenario => WithNew(ledger, scenario.Name.Trim()),
        ShowScenario scenario => ledger with { Shown = IndexOf(ledger, scenario.Name), Offer = null },
        AdoptScenario scenario => Adopting(ledger, ledger.Scenarios[IndexOfOther(ledger, scenario.Name)], state),
        DeleteScenario scenario => Without(ledger, IndexOfOther(ledger, scenario.Name)),
        _ => throw new ArgumentOutOfRangeException(nameof(choice)),
    };

    private static Ledger Stepped(Ledger ledger, int by, string refusal) =>
        ledger.Scenario.Done + by is >= 0 and var done && done <= ledger.Scenario.Steps.Count
            ? ledger.With(ledger.Scenario with { Done = done })
            : throw new RefusalException(refusal);

    private static Ledger WithNew(Ledger ledger, string name)
    {
        string? fault = name.Length is 0 or > LongestName ? $"A scenario needs a name of up to {LongestName} letters."
            : ledger.Scenarios.Exists(each => each.Name == name) ? $"There is a scenario {name} already."
            : ledger.Scenarios.Count >= MostScenarios ? $"There can be {MostScenarios} scenarios. Delete one first."
            : null;
        var copy = new Scenario(name, ledger.Scenario.Steps.GetRange(0, ledger.Scenario.Done), ledger.Scenario.Done);
        return fault is null
            ? ledger with { Scenarios = ledger.Scenarios.Add(copy), Shown = ledger.Scenarios.Count }
            : throw new RefusalException(fault);
    }

    /// <summary>Its plan becomes one more step of the main plan, and so can be undone.</summary>
    private static Ledger Adopting(Ledger ledger, Scenario scenario, BoardState state)
    {
        var last = scenario.Last ?? throw new RefusalException($"{scenario.Name} has no plan.");
        var before = ledger.Scenarios[0].Last is { } main ? Standing.Of(state.PlanOf(main)) : null;
        string standing = Standing.Of(state.PlanOf(last)).Against(before);
        return (ledger with { Shown = 0 }).After(last with { Title = $"Adopted {scenario.Name}", Lines = [standing] });
    }

    private static Ledger Without(Ledger ledger, int index) => ledger with
    {
        Scenarios = ledger.Scenarios.RemoveAt(index),
        Shown = ledger.Shown == index ? 0 : ledger.Shown > index ? ledger.Shown - 1 : ledger.Shown,
        Offer = null,
    };

    private static int IndexOf(Ledger ledger, string name) =>
        ledger.Scenarios.FindIndex(each => each.Name == name) is >= 0 and var index
            ? index
            : throw new RefusalException($"There is no scenario {name}.");

    private static int IndexOfOther(Ledger ledger, string name) =>
        IndexOf(ledger, name) is > 0 and var index ? index : throw new RefusalException("That is the main plan.");
}
