using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Changeovers: a list of From, To and Duration, or a matrix of families.</summary>
internal sealed class SetupsKind : IKindRecogniser
{
    public TableKind Kind => TableKind.Setups;

    /// <summary>Whether it has the shape of setups, but is between machines.</summary>
    public static bool IsTransport(Heading heading, Known known) => heading.Title.Says(Term.Transport)
        || (!heading.Title.Has(Concept.Setup)
            && (IsMatrix(heading) ? FromColumnOf(heading) : heading.Best(Role.To)) is { } column
            && heading.Values(column).AreAmong(known.Machines) && !heading.Values(column).AreAmong(known.Products));

    public Fit Judge(Heading heading, Known known)
    {
        static bool IsName(Cell cell) =>
            cell.Kind == CellKind.Text && !char.IsAsciiDigit(cell.Text[0]) && !CellDates.LooksLikeDate(cell);
        var (title, hasRoutes) = (heading.Title, heading.HasRoutes());
        bool hasTime = heading.HasTime() || heading.Names(Role.Setup);

        // A file like "shop with setups" may hold the operations.
        bool isNamed = title.Has(Concept.Setup) && !title.Has(Concept.Operation | Concept.Route) && !heading.HasStep()
            && (!hasRoutes || (title.IsOnly(Concept.Setup | Concept.Length) && !heading.Names(Role.Setup)));
        bool isMatrix = !hasRoutes && IsMatrix(heading);
        bool isList = hasTime && !heading.HasJob() && heading.First(Role.To, IsName);
        bool hasFamilies = hasTime ? heading.Names(Role.To, Role.Family, Role.Job) : heading.Columns.Count() > 2;
        return !(isMatrix || isList || (isNamed && hasFamilies)) ? Fit.None
            : known.HasSteps && (title.Has(Concept.Cost) || IsTransport(heading, known)) ? Fit.None
            : isNamed ? Fit.Certain
            : isList || !known.HasSteps || (AreFamilies(heading, known) && !AreShares(heading)) ? Fit.Distinct
            : Fit.None;
    }

    public Draft Propose(Heading heading, Known known)
    {
        var draft = new Draft(heading, Kind).Assign(ShopRoles.Places);
        if (heading.Names(Role.Duration, Role.Setup) && !IsMatrix(heading))
        {
            draft.Assign(Role.From, Role.To, Role.Setup).Assign(draft.Has(Role.Setup) ? [] : [Role.Duration]);
            if (!draft.Has(Role.To))
            {
                draft.Use(
                    heading.Choose(heading.Names(Role.Family) ? Role.Family : Role.Job, draft.IsFree)
                        ?? throw heading.Error(
                        $"there is no column To among {heading.Listed}. Setups have Machine, From, To and Duration."),
                    Role.To);
            }
        }
        else
        {
            UseMatrix(draft, known);
        }

        // A sheet for each machine is named after it.
        if (!draft.Has(ShopRoles.Places) && MachineInTitle(heading, known.Machines) is { } machine)
        {
            draft.Rule = draft.Rule with { Constants = new Dictionary<Role, string> { [Role.Machine] = machine } };
        }

        return draft;
    }

    /// <summary>By its name, or by its number, as M2 is "Machine 2".</summary>
    private static string? MachineInTitle(Heading heading, HashSet<string> machines)
    {
        string title = $" {heading.Table.Title.Replace('_', ' ')} ";
        bool IsSpelt(string name) => title.Contains($" {name.Replace('_', ' ')} ", StringComparison.OrdinalIgnoreCase);
        bool IsNumbered(string name) => heading.Title is { Label: { } number } phrase && phrase.Has(Concept.Machine)
            && new Phrase(name) is var own && own.Label == number && (own.Words.Count == 0 || own.IsOnly(Concept.Machine));
        return machines.Where(IsSpelt).MaxBy(name => name.Length) ?? machines.Where(IsNumbered).MaxBy(name => name.Length);
    }

    /// <summary>Fractions from 0 to 1 are more likely a likeness, or the share of a setup that is saved.</summary>
    private static bool AreShares(Heading heading) =>
        heading.Columns.Skip(1).SelectMany(column => heading.Values(column).Sample).ToList() is var numbers
        && numbers.TrueForAll(number => number <= 1) && !numbers.TrueForAll(decimal.IsInteger);

    /// <summary>The job for each name, where they differ only as J01 and J1 do.</summary>
    private static Dictionary<string, string>? JobsByNumber(IEnumerable<string> names, Known known)
    {
        var jobs = known.Routes.ToLookup(LookAlikes.WithoutLeadingZeros);
        var found = names.Where(name => !IsStart(name))
            .ToDictionary(name => name, name => jobs[LookAlikes.WithoutLeadingZeros(name)].FirstOrDefault() ?? "");
        return found.All(each => each.Value.Length > 0) && found.Any(each => each.Key != each.Value) ? found : null;
    }

    /// <summary>A further row such as J0 has the setups before a machine's first job.</summary>
    private static bool IsStart(string name) => new Phrase(name).Label is { } number && number.Trim('0').Length == 0;

    /// <summary>Whether the names down a column come again across the header.</summary>
    private static bool IsMatrix(Heading heading)
    {
        if (FromColumnOf(heading) is not { } from)
        {
            return false;
        }

        var across = heading.Columns.Where(column => column > from && !heading.Row[column].IsBlank)
            .Select(column => heading.Row[column].Text).ToHashSet();
        var down = heading.ValuesIn(from).Select(cell => cell.Text)
            .Where(name => across.Contains(name) || !(Vocabulary.Means(name, Term.Any) || IsStart(name)));
        return across.Count > 1 && down.All(across.Contains) && across.SetEquals(down)
            && (heading.Title.Has(Concept.Setup) || !across.All(name => CellNumbers.IsDigits(name)));
    }

    /// <summary>Whether a matrix's names are found in the operations or the orders.</summary>
    private static bool AreFamilies(Heading heading, Known known) =>
        heading.Values(FromColumnOf(heading)!.Value).Texts is var names
        && (names.Overlaps(known.Routes) || JobsByNumber(names, known) is not null
            || known.Basis?.Operations.Any(step => names.Contains(step.Family ?? "")) == true
            || known.Drafts.Exists(draft =>
                draft.Heading.Columns.Any(column => names.Overlaps(draft.Heading.Values(column).Texts))));

    private static int? FromColumnOf(Heading heading) => heading.Columns
        .Where(column => !heading.Values(column).IsEmpty
            && !ShopRoles.Places.SelectMany(heading.Candidates).Any(each => each.Column == column))
        .Cast<int?>().FirstOrDefault();

    private static void UseMatrix(Draft draft, Known known)
    {
        var heading = draft.Heading;
        int corner = FromColumnOf(heading)
            ?? throw heading.Error("setups have the columns Machine, From, To and Duration, or are a matrix.");

        // A corner that says "To \ From" turns the matrix.
        bool isTurned = heading[corner].Words is [var first, .., var last] && first.HasFlag(Concept.To)
            && last.HasFlag(Concept.From);
        draft.Use(corner, isTurned ? Role.To : Role.From);
        var starts = heading.Values(corner).Texts.Except(heading.Row.Cells.Select(cell => cell.Text)).Where(IsStart);
        var unit = heading[corner].Unit ?? (heading.Title.Has(Concept.Setup | Concept.Length) ? heading.Title.Unit : null);
        var jobs = JobsByNumber(heading.Values(corner).Texts, known) ?? [];
        var words = jobs.Concat(starts.Select(name => KeyValuePair.Create(name, TableRule.Any))).ToDictionary();
        draft.Edit(corner, rule => rule with { Words = words });
        foreach (int column in draft.Free.Where(column => column > corner && !heading.Row[column].IsBlank).ToList())
        {
            draft.Use(column, isTurned ? Role.SetupFrom : Role.SetupTo);
            draft.Edit(column, rule =>
                rule with { Unit = unit, Name = jobs.GetValueOrDefault(rule.Header) });
        }
    }
}
