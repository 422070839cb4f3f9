using CommandLine;
using FjsspNfa.Checking;
using FjsspNfa.Cli.Arguments;
using FjsspNfa.Model;
using FjsspNfa.Solving;

namespace FjsspNfa.Cli.Commands;

/// <summary>The options of every command that searches.</summary>
internal abstract class SearchCommand : Command
{
    public const string WeightsHelp = "The objective, such as makespan=0.2,max-workload=0.3,total-workload=0.5. Default: the instance's, else the makespan.";
    protected const string SeedHelp = "The random seed. Default: 1.";
    protected const string MethodHelp = "hybrid (default), grasp, paper-grasp, cpsat or cpsat-plain.";
    protected const string ExportHelp = "Write the CP-SAT model: as text if FILE ends in txt, otherwise binary.";

    [Option("time-limit", MetaValue = "SECONDS", HelpText = "Wall time for the whole search. Default: 10.")]
    public string? TimeLimit { get; set; }

    [Option("threads", MetaValue = "N", HelpText = "Threads for all engines together. Default: the available cores.")]
    public string? Threads { get; set; }

    protected virtual SolverOptions Searching(Context context)
    {
        var defaults = new SolverOptions();
        return defaults with
        {
            TimeLimit = Values.Seconds(TimeLimit, "--time-limit"),
            Threads = Values.Whole(Threads, "--threads") ?? defaults.Threads,
            Log = Verbose ? context.Journal.Detail : null,
        };
    }

    protected Schedule? ReadStart(string? path, Instance instance, Context context)
    {
        if (path is null)
        {
            return null;
        }

        var file = Open(path, context);
        var schedule = ReadSchedule(file, instance, context);
        Checker.Check(instance, schedule).RequireValid(file.Name);
        return schedule;
    }
}
