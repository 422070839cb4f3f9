using System.Text;
using System.Text.Json.Nodes;
using FjsspNfa.Certificates;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Certificates;

/// <summary>On certificates that were stored with the format's first version, so that no SAT solver is needed.</summary>
public sealed class CertificateCheckerTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static Instance Shop => InstanceFile.Read(Given.Fixture("certificates/shop.json"));

    private string Folder => scratch[""];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("optimal", CertifiedClaim.Optimal, ProofKind.Refutation, "the optimum of makespan is 14")]
    [InlineData(
        "weighted", CertifiedClaim.Optimal, ProofKind.Refutation, "0.2 x makespan + 0.3 x max workload + 0.5 x total")]
    [InlineData("impossible", CertifiedClaim.Impossible, ProofKind.Refutation, "no schedule has makespan at most")]
    [InlineData("bound", CertifiedClaim.LowerBound, ProofKind.Arithmetic, "no schedule has makespan below")]
    [InlineData("suboptimal", CertifiedClaim.Suboptimal, null, "is not optimal")]
    public void Check_StoredCertificate_SaysWhatIsProved(
        string name, CertifiedClaim claim, ProofKind? argument, string words)
    {
        var report = CertificateChecker.Check(Shop, Given.Fixture($"certificates/{name}"));

        Assert.Equal((claim, argument), (report.Claim, report.Argument));
        Assert.Contains(words, report.Explanation);
        Assert.True(Given.MatchesSchema(
            "certificate", File.ReadAllText(Given.Fixture($"certificates/{name}/certificate.json"))));
    }

    [Fact]
    public void Check_SameShopUnderOtherLabels_OrWithoutTheFormula_Holds()
    {
        Copy("optimal");
        File.Delete(scratch["formula.cnf"]);

        Assert.True(CertificateChecker.Check(
            Shop with { Name = "other", Weights = new() { TotalWorkload = 1 } }, Folder).IsValid);
    }

    [Fact]
    public void Check_AnotherShop_IsRejected_EvenWithItsDigest()
    {
        var first = Shop.Jobs[0];
        var other = Shop with { Jobs = [first with { Release = 1 }, .. Shop.Jobs.Skip(1)] };
        Copy("impossible");
        AssertRejected("another shop", other);

        Edit("certificate.json", json => json["digest"] = ShopDigest.Of(other));
        AssertRejected("formula.cnf is not the formula", other);

        Copy("impossible");
        AssertRejected("waits", Shop with { Jobs = [first with { Operations = [first.Operations[0] with { Wait = 1 }] }] });
    }

    [Theory]
    [InlineData("bound", "falls short")]
    [InlineData("optimal", "does not refute")]
    public void Check_StrongerClaim_IsRejected(string name, string words)
    {
        Copy(name);
        Edit("certificate.json", json =>
        {
            json["claim"]!["kind"] = "lower-bound";
            json["claim"]!["objective"] = (decimal)json["claim"]!["objective"]! + 1;
        });
        File.Delete(scratch["witness.json"]);
        File.Delete(scratch["formula.cnf"]);

        AssertRejected(words);
    }

    [Fact]
    public void Check_ChangedFormula_IsRejected_ThoughTheProofRefutesIt()
    {
        Copy("optimal");
        File.AppendAllText(scratch["formula.cnf"], "1 0\n-1 0\n");
        AssertRejected("formula.cnf is not the formula");

        Copy("optimal");
        File.WriteAllLines(scratch["formula.cnf"], ["p cnf 1 1", .. File.ReadAllLines(scratch["formula.cnf"])[1..]]);
        AssertRejected("formula.cnf is not the formula");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void Check_CutProof_IsRejected(double share)
    {
        Copy("optimal");
        string proof = File.ReadAllText(scratch["proof.drat"]);
        File.WriteAllText(scratch["proof.drat"], proof[..(int)(share * proof.Length)]);
        AssertRejected("proof.drat does not refute");

        File.AppendAllText(scratch["proof.drat"], " 0\n0\n");
        AssertRejected("does not follow");
    }

    [Fact]
    public void Check_WrongWitness_IsRejected()
    {
        Copy("optimal");
        Edit("witness.json", json => json["operations"]![0]!["end"] = 500);
        AssertRejected("not a valid schedule");

        Copy("optimal");
        Edit("witness.json", json =>
        {
            var last = json["operations"]!.AsArray().MaxBy(entry => (decimal)entry!["end"]!)!;
            (last["start"], last["end"]) = ((decimal)last["start"]! + 100, (decimal)last["end"]! + 100);
        });
        AssertRejected("does not bear the claim out");

        File.Delete(scratch["witness.json"]);
        AssertRejected("needs a witness");
    }

    [Theory]
    [InlineData("\"schemaVersion\": 1", "\"schemaVersion\": 2, \"new\": 1", "schemaVersion is 2")]
    [InlineData("\"kind\": \"optimal\"", "\"kind\": \"optimal\", \"pareto\": true", "pareto")]
    [InlineData("\"kind\": \"optimal\"", "\"kind\": \"best\"", "$.claim.kind")]
    [InlineData("\"kind\": \"optimal\"", "\"kind\": \"infeasible\"", "do not suit")]
    [InlineData("\"digest\"", "\"digest", "Line 3")]
    public void Check_MalformedCertificate_NamesThePlace(string old, string replacement, string words)
    {
        Copy("optimal");
        scratch.Write("certificate.json",
            File.ReadAllText(scratch["certificate.json"]).Replace(old, replacement, StringComparison.Ordinal));

        string message = Assert.Throws<InputException>(() => CertificateChecker.Check(Shop, Folder)).Message;
        Assert.Contains("certificate.json", message);
        Assert.Contains(words, message);
    }

    [Theory]
    [InlineData("1e-28")]
    [InlineData("7e28")]
    public void Check_WitnessWithTimesThatWouldRoundOrOverflow_CannotBeRead(string time)
    {
        Copy("suboptimal");
        Edit("witness.json", json => json["operations"]![0]!["start"] = JsonNode.Parse(time));

        Assert.Contains(
            "witness.json", Assert.Throws<InputException>(() => CertificateChecker.Check(Shop, Folder)).Message);
    }

    [Fact]
    public void Check_MutatedFiles_NeverCrash_AndProveNothingFalse()
    {
        var (shop, accepted, rejected) = (Shop, 0, 0);
        var reached = new BruteForce(shop).Reach();
        foreach (var random in TinyShops.Seeds(1500).Select(seed => new Random(seed)))
        {
            Copy(random.GetItems(["optimal", "weighted", "impossible", "bound", "suboptimal"], 1)[0]);
            Array.ForEach(random.GetItems([scratch["formula.cnf"], scratch["witness.json"], "none"], 2), File.Delete);
            foreach (string file in random.GetItems(
                [scratch["certificate.json"], .. Directory.GetFiles(Folder).Order()], random.Next(1, 3)))
            {
                Mutate(file, random);
            }

            var failure = Record.Exception(() =>
            {
                bool isValid = CertificateChecker.Check(shop, Folder).IsValid;
                (accepted, rejected) = isValid ? (accepted + 1, rejected) : (accepted, rejected + 1);
                Assert.True(!isValid || Holds(new CertificateFolder(Folder).ReadCertificate().Claim, reached));
            });
            Assert.True(failure is null or InputException, $"{failure}\n{File.ReadAllText(scratch["certificate.json"])}");
        }

        Assert.True(accepted > 50 && rejected > 200, $"{accepted} accepted and {rejected} rejected are too few to tell.");
    }

    private static bool Holds(Statement claim, IReadOnlyCollection<Criteria> reached)
    {
        var weights = claim.Weights.AsWeights();
        decimal optimum = reached.Min(weights.ObjectiveOf);
        bool isAttained = reached.Any(criteria => !(weights.ObjectiveOf(criteria) > claim.Objective)
            && !Criterions.Classic.Any(criterion => criteria[criterion] > claim.Values?.Of(criterion)));
        return claim.Kind switch
        {
            CertifiedClaim.Optimal => optimum == claim.Objective && isAttained,
            CertifiedClaim.LowerBound => optimum >= claim.Objective,
            CertifiedClaim.Suboptimal => optimum < claim.Objective,
            CertifiedClaim.Impossible => !isAttained,
            _ => false,
        };
    }

    /// <summary>Mostly replaces a number or a kind, which leaves the file readable and so reaches the checks.</summary>
    private static void Mutate(string file, Random random)
    {
        string text = File.ReadAllText(file, Encoding.Latin1);
        var tokens = System.Text.RegularExpressions.Regex.Matches(text, @"(?<=^|\s)(-?[\d.]+|""[a-z-]+""(?!:))");
        var token = tokens.Count > 0 ? tokens[random.Next(tokens.Count)] : null;
        string[] values = token is not null && Numbers.TryParse(token.Value, out decimal number) && Math.Abs(number) < 1e20m
            ? [(number + 1).Text(), (number + 1).Text(), (number - 1).Text(), (number + 0.1m).Text(), "0", "-1", "null",
                "1e28", "1e-28", "9223372036854775807"]
            : ["\"optimal\"", "\"impossible\"", "\"infeasible\"", "\"lower-bound\"", "\"suboptimal\"", "\"arithmetic\"",
                "\"refutation\"", "\"lower-bound, suboptimal\"", "null"];
        int at = random.Next(text.Length + 1);
        text = random.Next(8) switch
        {
            0 => text[..at] + text[Math.Min(text.Length, at + random.Next(200))..],
            1 => text.Insert(at, ((char)random.Next(256)).ToString()),
            _ when token is not null =>
                text.Remove(token.Index, token.Length).Insert(token.Index, values[random.Next(values.Length)]),
            _ => text,
        };
        File.WriteAllText(file, text, Encoding.Latin1);
    }

    private void Copy(string name)
    {
        Array.ForEach(Directory.GetFiles(Folder), File.Delete);
        foreach (string file in Directory.GetFiles(Given.Fixture($"certificates/{name}")))
        {
            File.Copy(file, scratch[Path.GetFileName(file)]);
        }
    }

    private void Edit(string name, Action<JsonNode> change)
    {
        var json = JsonNode.Parse(File.ReadAllText(scratch[name]))!;
        change(json);
        scratch.Write(name, json.ToJsonString());
    }

    private void AssertRejected(string words, Instance? shop = null)
    {
        var report = CertificateChecker.Check(shop ?? Shop, Folder);
        Assert.False(report.IsValid);
        Assert.Contains(words, report.Explanation);
    }
}
