using FjsspNfa.Formats;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Output;

/// <summary>For people: how a shop was read.</summary>
internal static class ReadingText
{
    private const int MostShown = 12;
    private const string Ignored = "ignore";

    public static string Counts(Instance instance) => string.Join(
        ", ",
        Words.Count(instance.Jobs.Count, "job"), Words.Count(instance.Operations.Count(), "operation"),
        Words.Count(instance.Machines.Count, "machine"), Words.Count(instance.Tasks.Count(), "maintenance task"))
        + (instance.Services.Any() ? $", {Words.Count(instance.Services.Count(), "service")}" : "")
        + (instance.Resources.Count > 0 ? $", {Words.Count(instance.Resources.Count, "resource")}" : "");

    /// <summary>What was used and what was not, in one line.</summary>
    public static string Line(InstanceReading reading)
    {
        static string Of(TableReading table)
        {
            var used = table.Columns.Where(column => column.Role != Ignored)
                .GroupBy(column => column.Role, column => column.Header)
                .Select(same => same.Key != "stage" ? same.Key : $"machines {Words.ListSome([.. same], MostShown)}");
            return table.Layout is { } layout ? $"{table.Kind.Keyword()} ({layout.Keyword()}: {string.Join(", ", used)})"
                : table.Kind == TableKind.Orders ? $"orders ({string.Join(", ", used)})"
                : table.Kind.Keyword();
        }

        List<string> ignored = [.. reading.Tables.SelectMany(table => table.Columns).Where(column => column.Role == Ignored)
            .Select(column => column.Header.Length > 0 ? column.Header : column.Place)];
        var weights = reading.Tables.SelectMany(table => table.Columns)
            .Where(column => column is { Role: "weight", Words.Count: > 0 });
        return $"Read {Words.List(reading.Tables.Select(Of).Distinct())}{InUnit(reading.Unit)}"
            + string.Concat(weights.Select(column => $"; {Words.Printable(column.Header)} as weights: {Meanings(column)}"))
            + (ignored.Count > 0 ? $"; ignored {Words.ListSome(ignored)}." : ".");
    }

    public static IEnumerable<string> Lines(InstanceReading reading)
    {
        var instance = reading.Instance;
        var times = new TimeText(instance.Clock);
        foreach (var table in reading.Tables)
        {
            string layout = table.Layout is { } known ? $", {known.Keyword()} layout" : "";
            yield return $"{table.Source}: {table.Kind.Keyword()}{layout}, {Words.Count(table.Rows, "row")}";
            foreach (var column in table.Columns)
            {
                string role = column.Role == Ignored ? "ignored" : column.Role + InUnit(column.Unit);
                role += column.Words.Count > 0 ? $": {Meanings(column)}" : "";
                yield return $"  {column.Place,-10} {Words.Quote(column.Header),-30} {role}";
            }

            yield return "";
        }

        yield return $"{Words.Printable(instance.Name!)}: {Counts(instance)}.";
        yield return $"Machines: {Words.ListSome([.. instance.Machines.Select(machine => machine.Id)], MostShown)}.";
        string origin = instance.Clock is { } clock ? $" from {times.Point(0)} {clock.TimeZone}".TrimEnd() : "";
        yield return reading.Unit is { } unit ? $"Times are in {unit.Keyword()}s{origin}." : "Times are plain numbers.";
        foreach (string line in FirstJob(instance.Jobs[0], times))
        {
            yield return line;
        }
    }

    private static string Meanings(ColumnReading column) =>
        Words.Printable(string.Join(", ", column.Words.Select(word => $"{word.Key} {word.Value}")));

    private static string InUnit(ClockUnit? unit) => unit is { } known ? $", in {known.Keyword()}s" : "";

    private static IEnumerable<string> FirstJob(Job job, TimeText times)
    {
        static string Notes(params string?[] notes) => string.Concat(notes.OfType<string>().Select(note => $"; {note}"));
        yield return $"\nThe first job is {Words.Quote(job.Id)}" + Notes(
            LabelSets.InWords(job.Labels),
            job.Release > 0 ? $"released at {times.Point(job.Release)}" : null,
            job.Due is { } due ? $"due at {times.Point(due)}" : null,
            job.Deadline is { } deadline ? $"deadline at {times.Point(deadline)}" : null,
            job.Weight != 1 ? $"weight {job.Weight.Text()}" : null,
            job.After.Count > 0 ? $"after {Words.ListSome(job.After)}" : null) + ":";
        foreach (var (index, operation) in job.Operations.Index())
        {
            var ways = operation.Durations.Take(MostShown).Select(way => $"{way.Value.Text()} on {Words.Quote(way.Key)}");
            yield return $"  {operation.Number ?? (index + 1).Text()}. "
                + (operation.Name is { } name && name != operation.Number ? $"{Words.Quote(name)}: " : "")
                + Words.List(operation.Durations.Count > MostShown ? ways.Append("others") : ways, "or") + Notes(
                    LabelSets.InWords(operation.Labels),
                    operation.DurationsByPerson.Count > 0 ? "longer with some people" : null,
                    operation.Needs.Count == 0 ? null
                        : "needs " + string.Join(
                            ", and ", operation.Needs.Select(need => $"one of {Words.ListSome(need.OneOf)}")),
                    operation.Family is { } family ? $"family {Words.Quote(family)}" : null,
                    operation.Wait > 0 ? $"then a wait of {operation.Wait.Text()}" : null,
                    operation.Release > 0 ? $"released at {times.Point(operation.Release)}" : null,
                    operation.Pinned is { } pin ? $"pinned to {Words.Quote(pin.Machine)}" : null,
                    operation.Pausable ? null : "without a pause",
                    operation.Fixed is not { } work ? null
                        : $"{(operation.Assumed == Assumption.All ? "assumed " : "")}begun at {times.Point(work.Start)}");
        }
    }
}
