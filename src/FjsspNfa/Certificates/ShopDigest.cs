using System.Security.Cryptography;
using System.Text.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Certificates;

/// <summary>
/// Tells shops apart by their ids and numbers, whatever their file's format, their labels or their weights.
/// </summary>
internal static class ShopDigest
{
    public static string Of(Instance instance)
    {
        var machines = instance.Machines.Select(machine => new object[]
        {
            machine.Id,
            machine.Maintenance.Select(task =>
                new[] { task.Duration.Text(), task.EarliestEnd.Text(), task.LatestEnd.Text() }),
        });
        var jobs = instance.Jobs.Select(job => new object?[]
        {
            job.Id, job.Release.Text(), job.Due?.Text(), job.Weight.Text(),
            job.Operations.Select(operation => operation.Durations.OrderBy(way => way.Key, StringComparer.Ordinal)
                .Select(way => new[] { way.Key, way.Value.Text() })),
        });
        byte[] content = JsonSerializer.SerializeToUtf8Bytes(new object[] { machines, jobs });
        return "sha256:" + Convert.ToHexStringLower(SHA256.HashData(content));
    }
}
