using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>For a table in no known layout: offers the readings that its values allow, each whole in one answer.</summary>
/// <param name="table">The table that is likeliest to hold the operations.</param>
/// <param name="others">The shop's other tables.</param>
internal sealed class MissingRoles(Signs table, List<Heading> others)
{
    private const int MostAnswers = 14;
    private const int MostForRole = 4;
    private const int NoColumn = -1;

    private static readonly Role[] Claimed =
        [.. ShopRoles.Places, .. ShopRoles.Times, Role.Quantity, Role.Due, Role.Release, Role.Weight, Role.Setup];

    private readonly Heading heading = table.Heading;

    /// <summary>Each gives the table a job, a machine and a time for every row, the likeliest first.</summary>
    public IEnumerable<Answer> Answers =>
        ByColumns().Concat(ByRoles()).Take(MostAnswers);

    public InputException Ask()
    {
        var missing = table.Key is null ? Role.Job : table.HasMachine ? Role.Duration : Role.Machine;
        return heading.Index >= 0 && heading.Row.Cells.Length < 2 && !heading[0].IsKnown
            ? heading.Unsound(
                $"{heading.Listed} is not a table's header, and the file is not JSON, FJS or a job shop either.")
            : heading.Unsound(
                $"there is no {missing.Keyword()} column among {heading.Listed}. {OperationsGuess.Usual}"
                + $" --column {missing.Keyword()}=HEADER names one.",
                [.. Answers]);
    }

    private IEnumerable<Answer> ByRoles() =>
        (from job in Jobs()
         let step = StepIn(job)
         from time in Times(job, step)
         from machine in Machines(job, step, time)
         let parts = new[] { job, step.Column == machine.Column ? Part.Known(NoColumn) : step, machine, time }
         orderby parts.Sum(part => part.Doubt)
         select AnswerOf(parts)).Where(answer => answer.Flags.Length > 0);

    /// <summary>Numbered columns of machines need no more than to be told that each row is a job.</summary>
    private IEnumerable<Answer> ByColumns()
    {
        string[] byRow = ["--by-position", heading.Table.Title, "--layout"];
        return table is { Key: null, Step: null, Stages.Length: > 1, Heading.Index: >= 0 }
            && MachineColumns.AreOneFamily(heading, table.Stages)
            ? [
                new("Each row is a job that visits the machines from left to right", [.. byRow, "flow"]),
                new("Each row is a job that needs only one of the machines", [.. byRow, "wide"]),
            ]
            : [];
    }

    private Answer AnswerOf(Part[] parts)
    {
        string text = Words.List(parts.Select(part => part.Text).OfType<string>());
        string[] flags = [.. parts.SelectMany(part => part.Flags)];
        string[] chosen = others.Count > 0 && flags.Length > 0 ? heading.Table.FlagFor(TableKind.Operations) : [];
        return new(text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..],
            [.. chosen, .. flags])
        { IsTentative = true };
    }

    private Part Naming(Role role, int column, int doubt) =>
        new(column, doubt,
            $"{heading.Quoted(column)} {(role == Role.Eligible ? "lists the machines" : $"is the {role.Keyword()}")}",
            heading.FlagFor(role, column));

    private bool HasLists(int column) =>
        heading.Values(column).Texts.Any(text => CellLists.IsBracketed(text) || CellLists.SeparatorOf(text) is '|' or ';');

    /// <summary>Those that no word or flag claims for another role.</summary>
    private IEnumerable<int> Open(params int?[] taken) => heading.Columns.Where(column =>
        !taken.Contains(column) && heading.FlagOf(column) is null && !heading.Values(column).IsEmpty
        && !Array.Exists(Claimed, role => heading.Best(role) == column));

    private IEnumerable<Part> Jobs()
    {
        if (table.Key is { } key && (key < 0 || heading.Names(Role.Job)))
        {
            return [Part.Known(key)];
        }

        bool CountsAny(int job) => Open(job).Any(step => KeyColumns.CountsUp(heading, step, job, mayRepeat: true));
        bool MayName(int column) => heading.Values(column) is { AreDates: false, IsConstant: false, HasFractions: false }
            && !heading[column].Has(Concept.Length | Concept.Date | Concept.Cost) && !HasLists(column);
        var named = Open(table.Step).Where(MayName).Take(MostForRole)
            .OrderByDescending(column => (CountsAny(column), KeyColumns.IsKeyElsewhere(heading, column, others))).Take(2)
            .Select((column, index) => Naming(Role.Job, column, 2 * index));
        Part[] byRow = table.Step is null
            ? [new(NoColumn, 2, "each row is a job", ["--by-position", heading.Table.Title])] : [];
        Part[] forAll = others.Exists(other => other.HasJob())
            ? [new(NoColumn, 1, "every order has these steps",
                ["--constant", $"job={TableRule.Any}"]) { IsOneRoute = true }]
            : [];
        return named.Concat(forAll).Concat(byRow);
    }

    private Part StepIn(Part job) =>
        table.Step is { } step
            ? (heading.Best(Role.Operation) == step ? Part.Known(step) : Naming(Role.Operation, step, 0))
        : job.Column >= 0 && Open(job.Column).FirstOrDefault(
            column => KeyColumns.CountsUp(heading, column, job.Column, mayRepeat: true), NoColumn) is >= 0 and var found
            ? Naming(Role.Operation, found, 0)
        : Part.Known(NoColumn);

    private IEnumerable<Part> Times(Part job, Part step)
    {
        const Concept NoTime = Concept.Id | Concept.Cost | Concept.Date | Concept.Priority | Concept.Type | Concept.Count
            | Concept.Task | Concept.Step | Concept.Start | Concept.End;
        bool SaysTime(int column) => heading[column].Has(Concept.Length | Concept.Units);
        return table.HasTime ? [Part.Known(heading.Best(ShopRoles.Times) ?? NoColumn)] : Open(job.Column, step.Column)
            .Where(column => heading.Values(column) is { AreLengths: true, CountRows: false }
                && (SaysTime(column) || !heading[column].Has(NoTime)))
            .OrderBy(column => (!SaysTime(column), -heading.Values(column).Texts.Count)).Take(MostForRole)
            .Select((column, index) =>
                Naming(heading[column].Has(Concept.Each) ? Role.PerPiece : Role.Duration, column,
                    index + (SaysTime(column) ? 0 : 2)))
            .Concat(BySpeed());
    }

    /// <summary>Without any time, a quantity and each machine's rate give one.</summary>
    private IEnumerable<Part> BySpeed() =>
        from machines in others
        where machines.HasMachine() && !machines.HasJob() && others.Append(heading).Any(each => each.Names(Role.Quantity))
        from column in machines.Columns
        let phrase = machines[column]
        where machines.Values(column).AreNumbers && !phrase.Has(Concept.Cost)
            && (phrase.Has(Concept.Rate) || phrase.Says(Term.Speed))
        select new Part(
            NoColumn, 0, $"a step takes its quantity divided by its machine's {machines.Quoted(column)}",
            ["--constant", $"per-piece=1 {phrase.Unit?.Keyword()}".TrimEnd(), .. machines.FlagFor(Role.Speed, column)]);

    /// <summary>Machines are few, and come up again and again. With no column for them, there may be only one.</summary>
    private IEnumerable<Part> Machines(Part job, Part step, Part time)
    {
        const Concept NoMachine =
            Concept.Length | Concept.Cost | Concept.Date | Concept.Priority | Concept.Count | Concept.Units;
        bool MayName(int column) =>
            heading.Values(column) is { IsConstant: false } values && !heading[column].Has(NoMachine)
            && (values.AreNames || values.Most(cell => CellNumbers.IsDigits(cell) && cell.Text.Length < 5))
            && (values.Texts.Count < heading.Body.Count
                || (values.AreNames && (heading.Body.Count < 6 || job.IsOneRoute)));
        int Doubt(int column) => heading[column].Has(Concept.Machine | Concept.Centre) || HasLists(column) ? 0
            : heading.Values(column).AreNames ? 1 : 3;

        // Named steps, such as Cut and Weld, may each be done on the machine of that name.
        var named = Open(job.Column, time.Column).Where(column => column != step.Column || heading.Values(column).AreNames)
            .Where(MayName).OrderBy(Doubt).Take(MostForRole)
            .Select((column, index) =>
                Naming(HasLists(column) ? Role.Eligible : Role.Machine, column, index + Doubt(column)));
        bool hasOneStep = !job.IsOneRoute && (job.Column < 0 || heading.Values(job.Column).IsUnique);
        Part[] any = hasOneStep
            && others.Exists(other => other.IsNamedMachines() || (other.HasMachine() && !other.HasJob()))
            ? [new(NoColumn, 1, "any of the listed machines can do each", ["--constant", $"machine={TableRule.Any}"])]
            : [];
        Part[] one = hasOneStep ? [new(NoColumn, 2, "all the work is for one machine", ["--constant", "machine=M1"])] : [];
        return table.HasMachine ? [Part.Known(heading.Best(ShopRoles.Places) ?? NoColumn)] : named.Concat(any).Concat(one);
    }

    /// <summary>Where one role comes from, with the words and the flags that say so if the headers do not.</summary>
    private sealed record Part(int Column, int Doubt, string? Text, string[] Flags)
    {
        public bool IsOneRoute { get; init; }

        public static Part Known(int column) => new(column, 0, null, []);
    }
}
