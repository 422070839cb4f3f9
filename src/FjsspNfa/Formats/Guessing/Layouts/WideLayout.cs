using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>A row for each operation, and a column of times or of ticks for each machine.</summary>
internal sealed class WideLayout : ILayoutRecogniser
{
    public IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables) =>
        from table in tables
        where table.Key is not null && (table.Ticks.Length > 0 || table.Stages.Length > 0)
        where table.Wanted == TableLayout.Wide || (table is { Wanted: null, Order: null } && IsShown(table))
        select new LayoutFit(Strengths.OfColumns(table, Strength.Wide), [table], () => [Propose(table)]);

    /// <summary>Claims columns of times, each for the machine that its header names.</summary>
    public static void UseStages(Draft draft, int[] stages)
    {
        MachineColumns.Use(draft, stages, Role.Stage);
        MachineColumns.SettleZero(draft, draft.Heading.Body.FindAll(row => row.HasAnyIn(stages)), stages);
    }

    /// <summary>Unknown headers over numbers may be a machine's number and a time, so more must speak for them.</summary>
    private static bool IsShown(Signs table)
    {
        var (heading, areSeveral) = (table.Heading, table.Stages.Length > 1);
        bool AreSure() => MachineColumns.AreOneFamily(heading, table.Stages)
            || (areSeveral && MachineColumns.HaveGaps(heading.Body, table.Stages));
        bool isHalfLong = table.HasMachine || table.HasTime;
        bool areLikely = heading.PrefersExact ? areSeveral || !isHalfLong : areSeveral && !isHalfLong;
        return table.Ticks.Length > 0
            || (table.Step is null ? !table.HasMachine && table.JobsRepeat && AreSure() : areLikely || AreSure());
    }

    private static Draft Propose(Signs table)
    {
        var draft = table.Begin(TableLayout.Wide, hasSteps: true);
        if (table.Ticks.Length > 0)
        {
            MachineColumns.Use(draft, table.Ticks, Role.Tick);
            draft.Assign(Role.PerPiece, Role.Rate, Role.Duration);
        }
        else
        {
            Soundness.AskAboutStages(table);
            UseStages(draft, table.Stages);
        }

        Soundness.AskAboutSteps(draft.AssignStep());
        return draft;
    }
}
