using FjsspNfa.Model;
using FjsspNfa.Reports.Charts;
using Spectre.Console;

namespace FjsspNfa.Cli.Output;

/// <summary>A Gantt chart in characters, with a line for each machine. It reads without colour too.</summary>
internal sealed class TextChart
{
    private const int MostMachines = 60;
    private const int LongestName = 14;
    private const int MostColumnsPerUnit = 6;

    private static readonly byte[] Colours = [110, 209, 222, 79, 218, 153, 149, 251, 142, 183];

    private readonly Instance instance;
    private readonly ILookup<int, Bar> rows;
    private readonly decimal makespan;
    private readonly int nameWidth;
    private readonly int columns;

    public TextChart(Instance instance, Schedule schedule, int width)
    {
        this.instance = instance;
        var bars = Bar.AllIn(instance, schedule);
        rows = bars.ToLookup(bar => bar.Machine);
        makespan = schedule.Operations.Max(entry => entry.End);
        nameWidth = Math.Min(Math.Min(LongestName, width / 4), instance.Machines.Take(MostMachines).Max(machine => WidthOf(Words.Printable(machine.Id))));

        // Where the time is short, whole columns for each unit of it keep equal durations equally long.
        columns = width - nameWidth - 2;
        if (makespan > 0 && makespan <= columns && bars.TrueForAll(bar => decimal.IsInteger(bar.Start) && decimal.IsInteger(bar.End)))
        {
            columns = (int)makespan * Math.Min(MostColumnsPerUnit, columns / (int)makespan);
        }
    }

    public IEnumerable<(string Text, Color? Background)> Pieces()
    {
        foreach (var (index, machine) in instance.Machines.Take(MostMachines).Index())
        {
            yield return (Fit(Words.Printable(machine.Id), nameWidth, ' ') + " ", null);
            foreach (var piece in Row(index))
            {
                yield return piece;
            }

            yield return ("\n", null);
        }

        yield return ($"{new string(' ', nameWidth)} 0{makespan.Text().PadLeft(columns - 1)}\n", null);
        yield return (instance.Machines.Count > MostMachines ? $"The first {MostMachines} of {instance.Machines.Count} machines. " : "", null);
        yield return ("|job  ## maintenance  .. idle", null);
    }

    private static int WidthOf(string text) => System.Text.Ascii.IsValid(text) ? text.Length : text.GetCellWidth();

    private static string Fit(string text, int width, char padding)
    {
        // Combining marks take no room, so a few characters for each column are kept.
        text = text[..Math.Min(text.Length, 4 * width)];
        while (WidthOf(text) > width)
        {
            text = text[..^1];
        }

        return text + new string(padding, width - WidthOf(text));
    }

    private int ColumnOf(decimal time) => makespan == 0 ? 0 : (int)Math.Round(columns * Math.Min(time, makespan) / makespan, MidpointRounding.AwayFromZero);

    private IEnumerable<(string, Color?)> Row(int machine)
    {
        int column = 0;
        foreach (var bar in rows[machine].Where(bar => ColumnOf(bar.End) > ColumnOf(bar.Start)).OrderBy(bar => bar.Start))
        {
            yield return (new string('.', ColumnOf(bar.Start) - column), null);
            column = ColumnOf(bar.End);
            int width = column - ColumnOf(bar.Start);

            // Half a name would pass for another job's, so a name is shown whole or not at all.
            string id = bar.Task is null ? Words.Printable(instance.Jobs[bar.Job].Id) : "";
            yield return bar.Task is null
                ? (Fit("|" + (WidthOf(id) < width ? id : ""), width, '_'), Color.FromInt32(Colours[bar.Job % Colours.Length]))
                : (new string('#', width), null);
        }

        yield return (new string('.', columns - column), null);
    }
}
