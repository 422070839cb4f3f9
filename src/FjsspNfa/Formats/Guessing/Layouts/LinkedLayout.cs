using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Operations in one table, and their machines or times in another that names them by id.</summary>
internal sealed class LinkedLayout : ILayoutRecogniser
{
    private const Concept NamesStep = Concept.Operation | Concept.Task | Concept.Step;

    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables) =>
        from steps in tables
        where steps is { IsNamedWhole: true, Wanted: null or TableLayout.Long or TableLayout.Wide }
        from details in tables
        where details != steps && Completes(steps, details)
        from link in LinksBetween(steps.Heading, details.Heading).Take(1)
        select new LayoutFit(
            details.IsNamedOtherwise ? Strength.NamedOtherwise : Strength.Linked, [steps, details],
            () => Propose(steps, details.Heading, link));

    /// <summary>Whether the second table has what the first lacks, and is not whole by itself.</summary>
    private static bool Completes(Signs steps, Signs details)
    {
        bool hasMachine = steps.HasMachine || details.HasMachine, hasTime = steps.HasTime || details.HasTime;
        bool IsWide() => !hasMachine && !hasTime && MachineColumns.WithTimes(details.Heading).Length > 1
            && MachineColumns.WithTimes(steps.Heading).Length == 0;
        return ((hasMachine && hasTime) || IsWide()) && !(steps.HasMachine && steps.HasTime)
            && details is not { HasMachine: true, HasTime: true, IsNamedWhole: true };
    }

    /// <summary>
    /// Headers that are alike link the tables. Failing that, the details' column goes with any that has its values.
    /// </summary>
    private static IEnumerable<(int Step, int Detail)> LinksBetween(Heading steps, Heading details) =>
        from detail in details.Columns
        where details[detail].Label is null && !details[detail].Has(Concept.Length | Concept.Machine)
            && (details[detail].Has(NamesStep)
                || details.FlagOf(detail) is Role.Operation or Role.OperationId or Role.LinkKey)
        from step in steps.Columns
        let isAlike = Cell.AreAlike(steps.Row[step].Text, details.Row[detail].Text)
        where !steps.Row[step].IsBlank && (isAlike || (steps[step].Has(NamesStep | Concept.Id)
            && !details.Values(detail).IsEmpty && steps.Values(step).Texts.IsSupersetOf(details.Values(detail).Texts)))
        orderby isAlike descending, steps.Values(step).Texts.Count descending
        select (step, detail);

    private static Draft[] Propose(Signs table, Heading heading, (int Step, int Detail) link)
    {
        bool isWide = !table.HasMachine && !heading.HasMachine();
        var layout = isWide ? TableLayout.Wide : TableLayout.Long;
        var steps = table.Begin(layout, hasSteps: true).Assign(isWide ? [] : LongLayout.Roles).AssignStep();
        var details = new Draft(heading, TableKind.Operations, layout);
        void Link(int detail, Role role, int step)
        {
            details.Use(detail, role);
            details.Edit(detail, rule => rule with { Link = new Link(steps.Rule.Name, steps.Heading.Row[step].Text) });
        }

        Link(link.Detail, Role.Operation, link.Step);
        if (steps.IsFree(link.Step))
        {
            steps.Use(link.Step, steps.Has(Role.OperationId) ? Role.LinkKey : Role.OperationId);
        }

        if (heading.Choose(Role.Job, details.IsFree) is { } job && steps.Has(Role.Job))
        {
            Link(job, Role.Job, steps[Role.Job]);
        }

        if (isWide)
        {
            WideLayout.UseStages(details, MachineColumns.WithTimes(heading, link.Detail));
        }

        details.Assign(isWide ? [] : LongLayout.Roles).AssignStep();
        if (steps[Role.Machine] >= 0 && details[Role.Machine] >= 0)
        {
            Link(details[Role.Machine], Role.Machine, steps[Role.Machine]);
        }

        // The first table speaks for the job, and names the step.
        Array.ForEach([.. ShopRoles.OfJob.Except([Role.Quantity]), Role.OperationName, Role.OperationId], details.Drop);
        return [steps, details];
    }
}
