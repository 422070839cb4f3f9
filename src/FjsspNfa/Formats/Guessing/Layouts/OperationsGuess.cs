using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Finds the tables that give the operations: those of the layout for which most speaks.</summary>
internal static class OperationsGuess
{
    public const string Usual = "The usual table has the columns Job, Operation, Machine and Duration.";

    private const int MostAnswers = 12;

    private static readonly ILayoutRecogniser[] Layouts =
    [
        new LongLayout(), new WideLayout(), new FlowLayout(), new PairsLayout(), new JobColumnsLayout(),
        new LinkedLayout(), new MatricesLayout(),
    ];

    /// <param name="candidates">The tables of no other kind.</param>
    /// <param name="all">All tables.</param>
    /// <param name="source">The file or folder, for a message.</param>
    public static Draft[] In(List<Heading> candidates, IReadOnlyList<Heading> all, string source)
    {
        if (candidates.Count == 0)
        {
            throw new InputException(source, $"no table has operations. {Usual}");
        }

        candidates.ForEach(heading => MachineLinks.Show(heading, all));
        var tables = candidates.ConvertAll(heading =>
            new Signs(Sides.Upright(heading), [.. all.Where(other => other != heading)]));
        var chosen = tables.FindAll(table => table.Heading.Options.Edits.KindOf(table.Heading.Table.Title) is not null);
        var fits = Layouts.SelectMany(layout => layout.FindIn(tables)).OrderBy(fit => fit.Strength).ToList();
        if (chosen.Count > 0)
        {
            fits = [.. fits.OrderBy(fit => (fit.Strength, -fit.Tables.Count(chosen.Contains)))];
            return [.. chosen.Select(table => fits.Find(fit => fit.Tables.Contains(table)) ?? throw NoLayout([table]))
                .Distinct().SelectMany(fit => fit.Propose())];
        }

        // Version 1 read a table under exact headers, whatever stood beside it.
        bool hasExact = fits.Exists(fit => fit.Strength == Strength.ExactColumns);
        fits.RemoveAll(fit => hasExact && fit.Strength == Strength.WholeRows && !fit.Tables[0].Heading.PrefersExact);
        var best = fits.TakeWhile(fit => fit.Strength == fits[0].Strength)
            .DistinctBy(fit => fit.Tables.Min(tables.IndexOf)).ToList();
        return best switch
        {
            [] when tables.FindAll(table => table is { Key: null, HasBoth: true }) is [_, _, ..] jobs =>
                throw AskWhich(jobs.ConvertAll(table => table.Heading)),
            [] => throw NoLayout(tables),
            [var only] => only.Propose(),
            _ when best.TrueForAll(fit => fit.Tables.Length > 1) =>
                throw AskWhichPair(fits.FindAll(fit => fit.Strength == best[0].Strength)),
            _ => throw AskWhich(best.ConvertAll(fit => fit.Tables[0].Heading)),
        };
    }

    private static InputException AskWhich(List<Heading> rivals)
    {
        static string[] Flag(Heading heading) => heading.Table.FlagFor(TableKind.Operations);
        var alone = rivals.Take(MostAnswers)
            .Select(heading => new Answer($"Only {Words.Quote(heading.Table.Title)} is to be planned", Flag(heading)));
        string[] JobFlags(Heading heading) =>
            [.. Flag(heading), "--constant", $"{heading.Table.Title}:job={heading.Table.Title}"];
        Answer[] asJobs = rivals.Exists(heading => heading.HasJob() || heading.Listed != rivals[0].Listed) ? []
            : [new("Each table is one job", [.. rivals.SelectMany(JobFlags)])];
        return rivals[1].Error(
            $"{rivals[0].Table.Source} has operations too.",
            [.. asJobs, .. alone, new("They make one shop", [.. rivals.SelectMany(Flag)])]);
    }

    private static InputException AskWhichPair(List<LayoutFit> pairs)
    {
        static Answer Taking(LayoutFit pair) => new(
            $"They are {Words.List(pair.Tables.Select(table => Words.Quote(table.Heading.Table.Title)))}",
            [.. pair.Tables.SelectMany(table => table.Heading.Table.FlagFor(TableKind.Operations))])
        {
            IsTentative = true,
        };
        return pairs[1].Tables[1].Heading.Error(
            "several pairs of tables could have the operations' machines and times.",
            [.. pairs.Take(MostAnswers).Select(Taking)]);
    }

    private static InputException NoLayout(List<Signs> tables)
    {
        Role[] roles = [Role.Job, Role.Operation, Role.Machine, Role.Duration, Role.PerPiece];
        bool ListsMachines(Heading each) =>
            each.Best(Role.Machine) is { } column && each.Values(column).IsUnique && !each.HasJob() && !each.HasStep();
        var likeliest = tables.MaxBy(table => (
            !ListsMachines(table.Heading), (table.HasTime ? 1 : 0) + roles.Count(role => table.Heading.Names(role)),
            table.Heading.Title.Has(Concept.Processing | Concept.Operation | Concept.Route), table.Heading.Body.Count))!;
        var heading = likeliest.Heading;
        if (Headless.Is(heading))
        {
            return Headless.Ask(heading, [.. tables.Select(table => table.Heading).Where(Headless.Is)]);
        }

        return likeliest.Wanted is { } layout and not TableLayout.Long && likeliest.Key is not null
            ? heading.Unsound(
                $"the headers {heading.Listed} do not make the layout {layout.Keyword()}. Leave out --layout.")
            : new MissingRoles(likeliest, likeliest.Others).Ask();
    }
}
