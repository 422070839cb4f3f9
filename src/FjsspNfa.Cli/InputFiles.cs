using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Sheets;
using FjsspNfa.Model;
using FjsspNfa.Reports.Excel;

namespace FjsspNfa.Cli;

/// <summary>Reads a command's files as the common options say.</summary>
internal sealed class InputFiles(Invocation line, Terminal terminal, Journal journal)
{
    public ReadOptions Options { get; } = line.ToReadOptions() with
    {
        Format = line.Get(CommonOptions.Format),
        MaintenancePath = line.Get(CommonOptions.Maintenance),
        Encoding = line.Get(CommonOptions.Encoding),
        DecimalMark = line.Get(CommonOptions.DecimalMark),
        TypedNow = line.Get(SearchOptions.Now),
        IsForReplanning = line.Takes(SearchOptions.Now),
        Warn = journal.Warn,
        OpenWorkbook = WorkbookReader.Read,
    };

    public InputFile Open(string path) =>
        path == Invocation.StandardInput ? InputFile.Read(terminal.Input, "standard input") : InputFile.Read(path);

    public Instance ReadInstance(string path) => Inspect(path).Instance;

    public InstanceReading Inspect(string path)
    {
        var reading = InstanceFile.Inspect(path, Options, Open);
        return path == Invocation.StandardInput && reading.Instance.Name == path
            ? reading with { Instance = reading.Instance with { Name = "input" } }
            : reading;
    }

    public Schedule ReadSchedule(InputFile file, Instance instance) =>
        DispatchList.WithIdsOf(instance, ScheduleFile.Parse(file, Options with { Clock = instance.Clock }));

    public Schedule ReadEarlierPlan(string path, Instance instance) =>
        DispatchList.WithIdsOf(
            instance, ScheduleFile.Parse(Open(path), Options with { Clock = instance.Clock, PrefersDates = true }));

    public Schedule? ReadValidSchedule(string? path, Instance instance)
    {
        if (path is null)
        {
            return null;
        }

        var file = Open(path);
        var schedule = ReadSchedule(file, instance);
        Checker.Check(instance, schedule).RequireValid(file.Name);
        return schedule;
    }
}
