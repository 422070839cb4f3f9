using System.Runtime.InteropServices;
using FjsspNfa.Engine.Exact;
using FjsspNfa.Model;

namespace FjsspNfa.Studies.Running;

/// <summary>Describes where a study runs. The host's name is left out, because studies get published.</summary>
internal static class Platform
{
    private const string LinuxProcessors = "/proc/cpuinfo";

    public static Launch Describe(string command) => new(
        command,
        $"{Processor()}, {Words.Count(Environment.ProcessorCount, "core")}, {Math.Round(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (double)(1L << 30)).Text("0")} GB, {RuntimeInformation.OSDescription}",
        $"FjsspNfa {RunInfo.CurrentVersion}, OR-Tools {CpSatEngine.Version}, {RuntimeInformation.FrameworkDescription}");

    private static string Processor() =>
        (File.Exists(LinuxProcessors) ? File.ReadLines(LinuxProcessors).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[^1].Trim() : null)
        ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
        ?? RuntimeInformation.ProcessArchitecture.ToString();
}
