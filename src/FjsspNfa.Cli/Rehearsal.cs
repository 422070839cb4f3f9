using System.Text;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;

namespace FjsspNfa.Cli;

/// <summary>
/// Reads a tiny table on another thread, so that the reader's code is compiled while the user's file is still being
/// opened.
/// </summary>
internal static class Rehearsal
{
    private const int LeastBytes = 50_000;
    private const string Table = "Order,Part,Op,Work centre,Qty,Setup (min),Run (min/pc),Due\nA,P,10,X,2,5,3,2027-01-05\n";

    private static readonly Lazy<Task> Run = new(() => Task.Run(() =>
    {
        using var table = new MemoryStream(Encoding.UTF8.GetBytes(Table));
        InstanceFile.ReadFrom(table, new ReadOptions { PlanStart = "2027-01-04" });
    }));

    /// <summary>Only once, and only for a file of tables that takes long enough to open.</summary>
    public static void StartFor(string path)
    {
        if (Environment.ProcessorCount > 1 && OutputFiles.KindOf(path) is ".xlsx" or ".csv"
            && File.Exists(path) && new FileInfo(path).Length > LeastBytes)
        {
            _ = Run.Value;
        }
    }
}
