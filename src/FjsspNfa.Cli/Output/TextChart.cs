using FjsspNfa.Analysis;
using FjsspNfa.Model;
using Spectre.Console;

namespace FjsspNfa.Cli.Output;

/// <summary>A Gantt chart in characters, with a line for each machine. It reads without colour too.</summary>
internal sealed class TextChart
{
    private const int MostMachines = 60;
    private const int LongestName = 14;
    private const int MostColumnsPerUnit = 6;

    private static readonly byte[] Colours = [110, 209, 222, 79, 218, 153, 149, 251, 142, 183];

    private readonly Timeline timeline;
    private readonly Instance instance;
    private readonly ILookup<int, Bar> rows;
    private readonly Period shown;
    private readonly int nameWidth;
    private readonly int columns;

    public TextChart(Timeline timeline, Period shown, int width)
    {
        (this.timeline, instance, this.shown) = (timeline, timeline.Instance, shown);
        var bars = timeline.Bars;
        rows = bars.ToLookup(bar => bar.Machine);
        nameWidth = Math.Min(Math.Min(LongestName, width / 4), instance.Machines.Take(MostMachines).Max(machine => WidthOf(Words.Printable(machine.Id))));

        // Where the time is short, whole columns for each unit of it keep equal durations equally long.
        columns = width - nameWidth - 2;
        if (shown.Length > 0 && shown.Length <= columns && decimal.IsInteger(shown.Length)
            && bars.TrueForAll(bar => decimal.IsInteger(bar.Start) && decimal.IsInteger(bar.End)))
        {
            columns = (int)shown.Length * Math.Min(MostColumnsPerUnit, columns / (int)shown.Length);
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

        string first = timeline.Times.Point(shown.Start), last = timeline.Times.Point(shown.End);
        yield return ($"{new string(' ', nameWidth)} {first} {last.PadLeft(Math.Max(0, columns - first.Length - 1))}\n",
            null);
        yield return (instance.Machines.Count > MostMachines ? $"The first {MostMachines} of {instance.Machines.Count} machines. " : "", null);
        yield return ("|job  ## maintenance  .. idle" + (instance.Services.Any() ? "  ++ service" : "")
            + (instance.HasSetups ? "  ~~ setup" : ""), null);
        yield return (instance.Machines.Any(machine => machine.HasCalendar) ? "  blank: closed" : "", null);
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

    private int ColumnOf(decimal time) => shown.Length == 0
        ? 0
        : (int)Math.Round(
            columns * Math.Clamp(time - shown.Start, 0, shown.Length) / shown.Length, MidpointRounding.AwayFromZero);

    private IEnumerable<(string, Color?)> Row(int machine)
    {
        char[] idle = [.. Enumerable.Repeat('.', columns)];
        foreach (var closed in timeline.Closed(machine, Math.Max(0, shown.Start), Math.Max(0, shown.End)))
        {
            idle.AsSpan(ColumnOf(closed.Start)..ColumnOf(closed.End)).Fill(' ');
        }

        int column = 0;
        var pieces = rows[machine].OrderBy(bar => bar.Start).SelectMany(bar => timeline.SetupPieces(bar)
            .Select(span => (Span: span, Bar: (Bar?)null))
            .Concat(timeline.Pieces(bar).Select(span => (Span: span, Bar: (Bar?)bar))));
        foreach (var (span, bar) in pieces)
        {
            // Fixed work may overlap other fixed work.
            int start = Math.Max(column, ColumnOf(span.Start)), width = ColumnOf(span.End) - start;
            if (width > 0)
            {
                yield return (new string(idle[column..start]), null);
                yield return bar is { Upkeep: null } ? Work(bar, width)
                    : (new string(bar is null ? '~' : bar.Task is null ? '+' : '#', width), null);
                column = start + width;
            }
        }

        yield return (new string(idle[column..]), null);
    }

    /// <summary>Half a name would pass for another job's, so a name is shown whole or not at all.</summary>
    private (string, Color?) Work(Bar bar, int width)
    {
        string id = Words.Printable(instance.Jobs[bar.Job].Id);
        return (Fit("|" + (WidthOf(id) < width ? id : ""), width, '_'), Color.FromInt32(Colours[bar.Job % Colours.Length]));
    }
}
