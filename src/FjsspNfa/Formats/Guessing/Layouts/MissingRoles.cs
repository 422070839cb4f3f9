using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>For a table in no known layout: offers the readings that its values allow, each whole in one answer.</summary>
internal sealed class MissingRoles(Signs table)
{
    private const int MostAnswers = 8;
    private const int MostForRole = 4;
    private const int None = -1;

    private readonly Heading heading = table.Heading;

    public InputException Ask()
    {
        var missing = table.Key is null ? Role.Job : table.HasMachine ? Role.Duration : Role.Machine;
        if (heading.Index >= 0 && heading.Row.Cells.Length < 2 && !heading[0].IsKnown)
        {
            return heading.Unsound($"{heading.Listed} is not a table's header, and the file is not JSON, FJS or a job shop either.");
        }

        var readings =
            from job in Jobs()
            let step = StepIn(job)
            from time in Times(job, step)
            from machine in Machines(job, step, time.Column)
            orderby time.Doubt + machine.Doubt + Jobs().ToList().IndexOf(job)
            select AnswerFor(job, step, machine.Column, time.Column);
        return heading.Unsound(
            $"there is no {missing.Keyword()} column among {heading.Listed}. {OperationsGuess.Usual}"
            + $" --column {missing.Keyword()}=HEADER names one.",
            [.. readings.Where(answer => answer.Flags.Length > 0).Take(MostAnswers)]);
    }

    /// <summary>Those that no word or flag claims for another role.</summary>
    private IEnumerable<int> Open(params int?[] taken) => heading.Columns.Where(column =>
        !taken.Contains(column) && heading.FlagOf(column) is null && !heading.Values(column).IsEmpty
        && !Array.Exists([.. ShopRoles.Places, .. ShopRoles.Times, Role.Quantity, Role.Due, Role.Release, Role.Weight, Role.Setup], role =>
            heading.Best(role) == column));

    private IEnumerable<int> Jobs()
    {
        bool CountsAny(int job) => Open(job).Any(step => KeyColumns.CountsUp(heading, step, job, mayRepeat: true));
        return table.Key is { } key && (key < 0 || heading.Names(Role.Job)) ? [key]
            : Open(table.Step).Where(column => !heading.Values(column).AreDates && !heading.Values(column).IsConstant)
                .Take(MostForRole).OrderByDescending(CountsAny).Take(2).Concat(table.Step is null ? [None] : []);
    }

    private int StepIn(int job) => table.Step
        ?? (job < 0 ? None : Open(job).FirstOrDefault(column => KeyColumns.CountsUp(heading, column, job, mayRepeat: true), None));

    private IEnumerable<(int Column, int Doubt)> Times(int job, int step)
    {
        const Concept NoTime = Concept.Id | Concept.Cost | Concept.Date | Concept.Priority | Concept.Type | Concept.Count;
        return table.HasTime ? [(heading.Best(ShopRoles.Times) ?? None, 0)] : Open(job, step)
            .Where(column => heading.Values(column) is { AreLengths: true, CountRows: false } && !heading[column].Has(NoTime))
            .Select(column => (column, Doubt: heading[column].Has(Concept.Length | Concept.Units) ? 0 : 2))
            .OrderBy(each => (each.Doubt, -heading.Values(each.column).Texts.Count)).Take(MostForRole)
            .Select((each, index) => (each.column, each.Doubt + index));
    }

    /// <summary>Machines are few, and come up again and again. With no column for them, there may be only one.</summary>
    private IEnumerable<(int Column, int Doubt)> Machines(int job, int step, int time)
    {
        const Concept NoMachine = Concept.Length | Concept.Cost | Concept.Date | Concept.Priority | Concept.Count | Concept.Units;
        bool MayName(int column) => heading.Values(column) is { IsConstant: false } values && !heading[column].Has(NoMachine)
            && (values.AreNames || values.Most(cell => CellNumbers.IsDigits(cell) && cell.Text.Length < 5))
            && (values.Texts.Count < heading.Body.Count || (values.AreNames && heading.Body.Count < 6));

        // Named steps, such as Cut and Weld, may each be done on the machine of that name.
        var candidates = Open(job, time).Where(column => column != step || heading.Values(column).AreNames).Where(MayName)
            .OrderByDescending(column => heading.Values(column).AreNames).Take(MostForRole).Select((column, index) => (column, index));
        bool mayBeOne = job < 0 || heading.Values(job).IsUnique;
        return table.HasMachine ? [(heading.Best(ShopRoles.Places) ?? None, 0)]
            : mayBeOne ? candidates.Select(each => (each.column, each.index + 1)).Prepend((None, 0))
            : candidates;
    }

    private Answer AnswerFor(int job, int step, int machine, int time)
    {
        List<(string Text, string[] Flags)> parts = [];
        void Name(Role role, int column, bool isKnown) =>
            parts.AddRange(isKnown || column < 0 ? [] : [($"{heading.Quoted(column)} is the {role.Keyword()}", heading.FlagFor(role, column))]);
        parts.AddRange(job < 0 && table.Key != Signs.NoColumn ? [("each row is a job", ["--by-position", heading.Table.Title])] : []);
        Name(Role.Job, job, heading.Best(Role.Job) == job);
        Name(Role.Operation, step, step == machine || heading.Best(Role.Operation) == step);
        Name(Role.Machine, machine, table.HasMachine);
        parts.AddRange(machine < 0 && !table.HasMachine ? [("all the work is for one machine", ["--constant", "machine=M1"])] : []);
        Name(time >= 0 && heading[time].Has(Concept.Each) ? Role.PerPiece : Role.Duration, time, table.HasTime);
        string text = Words.List(parts.Select(part => part.Text));
        return new(text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..], [.. parts.SelectMany(part => part.Flags)]);
    }
}
