using System.Text.RegularExpressions;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Headers;

/// <summary>
/// The exact headers of the tables that we write, and of those that version 1 read. They outrank the vocabulary, so
/// that no word added to it changes how such a table is read. Case, spaces, punctuation and a unit do not count.
/// </summary>
internal static partial class ExactHeaders
{
    public const string LabelPrefix = "Label: ";
    public const string JobLabelPrefix = "Order label: ";

    /// <summary>The status that we write beside the times that a report without any was given.</summary>
    public const string SettledStatus = "reported";

    /// <summary>Groups of synonyms, the surest first: beside "Job", a column "Part" is not the job.</summary>
    private static readonly Dictionary<Role, string[][]> Synonyms = new()
    {
        [Role.Job] = Groups(
            "jobid jobno jobnr jobnumber",
            "job",
            "order orderid orderno ordernr ordernumber workorder wo productionorder shoporder auftrag",
            "jobname lot batch",
            "part partno partnumber product item"),
        [Role.Operation] = Groups(
            "operationid operationno operationnr operationnumber opid opno opnr opnumber opseq stepno stepnumber sequence seq",
            "step position pos",
            "operation op vorgang arbeitsgang",
            "task process operationname"),
        [Role.OperationName] = Groups("operationname opname stepname", "operation"),
        [Role.Machine] = Groups(
            "machine machineid machineno machinenr machinenumber maschine",
            "machinename",
            "workcenter workcentre wc resource workstation station equipment arbeitsplatz"),
        [Role.Duration] = Groups(
            "duration dur dauer processingtime proctime processtime runtime operationtime downtime",
            "time hours hrs minutes mins seconds days length"),
        [Role.EarliestStart] = Groups("earlieststart earlieststarttime earliestbegin notbefore startafter windowstart", "from"),
        [Role.EarliestEnd] = Groups("earliestend earliestendtime earliestfinish earliestcompletion"),
        [Role.LatestStart] = Groups("lateststart lateststarttime latestbegin startby"),
        [Role.LatestEnd] = Groups("latestend latestendtime latestfinish latestcompletion finishby endby deadline windowend", "to until"),
        [Role.TaskName] = Groups("name taskname", "task maintenance"),
        [Role.Kind] = Groups("activity type kind"),
        [Role.SetupStart] = Groups("setupstart"),
        [Role.SetupFor] = Groups("setupfor"),
        [Role.Resources] = Groups("peopleandtools"),
        [Role.Start] = Groups("start starttime begin"),
        [Role.End] = Groups("end endtime finish"),
        [Role.AssumedStart] = Groups("assumedstart"),
        [Role.AssumedEnd] = Groups("assumedend"),
        [Role.Number] = Groups("routingstep"),
        [Role.Person] = Groups("durationfor"),
        [Role.Needs] = Groups("needs"),
        [Role.Done] = Groups("occurrencesdone"),
        [Role.Operator] = Groups("personortool"),
        [Role.RunningHours] = Groups("serviceevery"),
        [Role.HoursSince] = Groups("usedsinceservice"),
        [Role.LeftFamily] = Groups("leftbehind"),
        [Role.LeftAt] = Groups("leftbehindat"),
        [Role.Criterion] = Groups("criterion"),
        [Role.Weight] = Groups("weight"),
        [Role.ListedMachine] = Groups("allmachines"),
        [Role.Instance] = Groups("instance", "name"),
        [Role.LowerBound] = Groups("lowerbound lb"),
        [Role.UpperBound] = Groups("upperbound ub bestknown bks", "best optimum makespan"),
    };

    private static readonly HashSet<string> Known = [.. Synonyms.Values.SelectMany(groups => groups).SelectMany(group => group)];

    private static readonly HashSet<string> NeverMachines =
    [
        .. Groups("due duedate duetime date release releasedate priority prio quantity qty amount pieces setup setuptime cost price total sum"
            + " note notes comment comments remark remarks description customer material status id no nr row index week")[0],
    ];

    public static bool IsLabel(string header) =>
        header.StartsWith(LabelPrefix, StringComparison.Ordinal)
            || header.StartsWith(JobLabelPrefix, StringComparison.Ordinal);

    public static bool IsKnown(string header) => header.Length < 100 && Known.Contains(Normalise(header));

    /// <summary>
    /// Whether the role's exact headers are only those that we write, which no other table has by chance.
    /// </summary>
    public static bool IsOurOwn(Role role) => role is Role.AssumedStart or Role.AssumedEnd or Role.Number or Role.Person
        or Role.Needs or Role.Done or Role.Operator or Role.RunningHours or Role.HoursSince or Role.Resources
        or Role.Criterion or Role.ListedMachine or Role.LeftFamily or Role.LeftAt;

    /// <summary>Whether a column of a wide table is plainly something other than a machine.</summary>
    public static bool IsNotAMachine(string header) => IsKnown(header) || NeverMachines.Contains(Normalise(header)) || header == "#";

    /// <summary>The index of the role's group that has the header, or -1.</summary>
    public static int GroupOf(string header, Role role) =>
        header.Length < 100 && Synonyms.TryGetValue(role, out string[][]? groups) && Normalise(header) is var word
            ? Array.FindIndex(groups, group => group.Contains(word))
            : -1;

    public static string Normalise(string header) =>
        string.Concat(UnitSuffix().Replace(header, "").Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The unit of time that a header states, if any.</summary>
    public static ClockUnit? UnitOf(string header) => Unit().Match(header).Value.ToLowerInvariant() switch
    {
        ['h', ..] => ClockUnit.Hour,
        ['m', ..] => ClockUnit.Minute,
        ['s', ..] => ClockUnit.Second,
        ['d', ..] => ClockUnit.Day,
        _ => null,
    };

    private static string[][] Groups(params string[] groups) => Array.ConvertAll(groups, group => group.Split(' '));

    [GeneratedRegex(@"[(\[][^()\[\]]*[)\]]|[\s_/,]+(in\s+)?(h|hrs?|hours|mins?|minutes|s|secs?|seconds|days)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.RightToLeft)]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"(?<![a-z])(h|hrs?|hours?|mins?|minutes?|s|secs?|seconds?|d|days?)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Unit();
}
