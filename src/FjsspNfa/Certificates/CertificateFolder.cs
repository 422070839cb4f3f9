using System.Text.Json;
using System.Text.Json.Serialization;
using FjsspNfa.Model;

namespace FjsspNfa.Certificates;

/// <summary>The files of a certificate.</summary>
internal sealed class CertificateFolder(string folder)
{
    /// <summary>Strict, since a field that was passed over might be taken for proved.</summary>
    public static JsonSerializerOptions Json { get; } = new(JsonSerializerOptions.Strict)
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <summary>
    /// For the version alone, and for a witness: that may be a whole result, of which only the schedule counts.
    /// </summary>
    private static JsonSerializerOptions Lenient { get; } =
        new(Json) { UnmappedMemberHandling = JsonUnmappedMemberHandling.Skip };

    public string Certificate => Path.Combine(folder, "certificate.json");

    public string Witness => Path.Combine(folder, "witness.json");

    public string Formula => Path.Combine(folder, "formula.cnf");

    public string Proof => Path.Combine(folder, "proof.drat");

    public string Derivation => Path.Combine(folder, "derivation.txt");

    public static T Read<T>(string path, Func<Stream, T> read)
    {
        try
        {
            using var stream = File.OpenRead(path);
            return read(stream);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            string cause = failure is JsonException json
                ? $"Line {json.LineNumber + 1}, at {json.Path}: {json.Message.Split(" Path:")[0]}"
                : Path.Exists(path) ? failure.Message
                : "It does not exist.";
            throw new InputException(Words.Printable($"{path}: it cannot be read. {cause}"), failure);
        }
    }

    public Certificate ReadCertificate()
    {
        if (ReadJson<Versioned>(Certificate, Lenient).SchemaVersion is not Certificates.Certificate.Version and var version)
        {
            throw new InputException(
                Words.Printable(Certificate), $"its schemaVersion is {version}, which this release does not know.");
        }

        var certificate = ReadJson<Certificate>(Certificate, Json);
        InstanceRules.Enforce(certificate.Claim.Weights.AsWeights(), Words.Printable(Certificate));
        return FaultOf(certificate) is { } fault
            ? throw new InputException(Words.Printable(Certificate), fault)
            : certificate;
    }

    /// <summary>Null if there is none.</summary>
    public Schedule? ReadWitness()
    {
        var witness = File.Exists(Witness) ? ReadJson<Schedule>(Witness, Lenient) : null;

        // Finer or larger times would let the decimals round or overflow.
        static bool AreTimes(params decimal?[] times) =>
            times.All(each => each is { } time && Math.Abs(time) <= 1e18m && decimal.Round(time, 3) == time);
        bool isWhole = witness is null || (witness.Operations.All(each => AreTimes(each?.Start, each?.End))
            && witness.Maintenance.All(each => AreTimes(each?.Start, each?.End)));
        return isWhole ? witness : throw new InputException(
            Words.Printable(Witness), "an entry is null, or has a time with over three decimals or 18 digits.");
    }

    private static T ReadJson<T>(string path, JsonSerializerOptions options) => Read(path, stream =>
    {
        Limits.FileBytes.Enforce(stream.Length, Words.Printable(path));
        return JsonSerializer.Deserialize<T>(stream, options)
            ?? throw new InputException(Words.Printable(path), "it is null.");
    });

    private static string? FaultOf(Certificate certificate)
    {
        static bool IsWellFormed(MachineWeight? each) => each is { Makespan: >= 0, MaxWorkload: >= 0 }
            && (InstanceRules.TimeFault(each.Head) ?? InstanceRules.TimeFault(each.Tail)) is null;

        var (claim, argument, weighings) = (certificate.Claim, certificate.Argument, certificate.Argument?.Weighings ?? []);
        decimal[] claimed =
            [.. Criterions.Classic.Select(each => claim.Values?.Of(each)).Append(claim.Objective).OfType<decimal>()];
        bool isComplete = claim.Kind switch
        {
            CertifiedClaim.Infeasible => claimed.Length == 0,
            CertifiedClaim.Impossible => claimed.Length > 0,
            CertifiedClaim.Optimal => claim.Objective is not null,
            CertifiedClaim.LowerBound or CertifiedClaim.Suboptimal => claim is { Objective: not null, Values: null },
            _ => false,
        };
        return !isComplete ? $"the claim's objective and values do not suit its kind, {claim.Kind.Keyword()}."
            : claimed.Any(value => value < 0) ? "a claimed value is negative."
            : !weighings.All(each => each is { TotalWorkload: >= 0 } && each.Machines.All(IsWellFormed))
                ? "a weighing has a negative weight, a head or tail that is no time, or a null."
            : argument?.Tariffs?.Any(each => each?.Prices.Concat(each.Fees ?? []).All(price => price >= 0) != true) == true
                ? "a tariff has a negative price or fee, or is null."
            : (argument?.Kind == ProofKind.Derivation) != (argument?.Deadline is not null)
                ? "a derivation needs a deadline, and no other argument has one."
            : argument?.Deadline is { } deadline && InstanceRules.TimeFault(deadline) is not null
                ? "the deadline is no time."
            : null;
    }

    private sealed record Versioned(int SchemaVersion);
}
