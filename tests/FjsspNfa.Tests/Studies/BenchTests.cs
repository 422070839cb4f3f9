using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Studies;

public sealed class BenchTests : IDisposable
{
    private readonly Scratch scratch = new();

    public BenchTests()
    {
        scratch.Write("shops/edata/la01.txt", File.ReadAllText(Given.Sample("plain.fjs")));
        scratch.Write("shops/rdata/la01.txt", File.ReadAllText(Given.Sample("jobshop")));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Bench_KilledAndResumedOrInShards_GivesTheRowsOfAnUnbrokenStudy()
    {
        scratch.Write("shops/random.json", RandomShop.Generate(new ShopRecipe { Jobs = 6, Machines = 4 }));
        string[] options = ["--methods", "grasp", "--iterations", "40", "--seeds", "12"];
        Fjssp.Run(Bench("whole", options)).Exits(0);

        using (var killed = Fjssp.Start(Bench("resumed", options)))
        {
            while (killed.StandardError.ReadLine() is { } line && !line.Contains("random grasp seed 2", StringComparison.Ordinal))
            {
            }

            killed.Kill();
            killed.WaitForExit();
        }

        Assert.DoesNotContain("[1/", Fjssp.Run(Bench("resumed", options)).Exits(0).Error);
        Parallel.For(1, 4, shard => Fjssp.Run(Bench("shards", [.. options, "--shard", $"{shard}/3"])).Exits(0));
        Fjssp.Run("bench", "--summarize", scratch["shards"]).Exits(0);

        List<string> Rows(string study) => Columns(study, "runs.csv", "instance method seed status objective lower_bound makespan max_workload total_workload");
        Assert.Equal(3 * 12, Rows("whole").Count);
        Assert.Equal(Rows("whole"), Rows("resumed"));
        Assert.Equal(Rows("whole"), Rows("shards"));
    }

    [Fact]
    public void Bench_OtherSettingsOrContents_AreNotMixedIn()
    {
        Fjssp.Run(Bench("study")).Exits(0);
        Fjssp.Run(Bench("study", "--time-limit", "5")).IsRefusedWith("timeLimit is 10, not 5");
        scratch.Write("shops/edata/la01.txt", File.ReadAllText(Given.Sample("shop_nfa")));
        Fjssp.Run(Bench("study")).IsRefusedWith("contents of \"edata/la01\" differ");
    }

    [Fact]
    public void Bench_AnUnreadableInstance_IsRecordedAndTheRestGoOn()
    {
        scratch.Write("shops/bad.fjs", File.ReadAllText(Given.Sample("bad-truncated.fjs")));
        Assert.Contains("Failed on bad", Fjssp.Run(Bench("study")).Exits(2).Output);
        Assert.Equal(["bad error", "edata/la01 optimal", "rdata/la01 optimal"], Columns("study", "runs.csv", "instance status"));
    }

    [Theory]
    [InlineData("[{\"instance\": \"la01_edata\", \"lower_bound\": 9, \"upper_bound\": 9}, {\"instance\": \"la01_rdata\", \"lower_bound\": 8, \"upper_bound\": 12}]")]
    [InlineData("instance,lower_bound,upper_bound\nedata/la01,9,9\nrdata/la01,8,12")]
    public void Bench_FilesOfOneName_FindTheirOwnBestKnownValues(string list)
    {
        Fjssp.Run(Bench("study", "--best-known", scratch.Write("list", list))).Exits(0);
        Assert.Equal(["edata/la01 9 9 ", "rdata/la01 11 12 new best"], Columns("study", "summary.csv", "instance best best_known flag"));
    }

    [Fact]
    public void Bench_AListedBoundIsContradicted_IsLoudOnlyForThePlainProblem()
    {
        string[] options = ["--best-known", scratch.Write("list", "instance,lower_bound,upper_bound\nla01,500,500")];
        Assert.Contains("CONTRADICTION", Fjssp.Run(Bench("plain", options)).Exits(1).Output);
        Assert.Contains("no best known value applies", Fjssp.Run(Bench("pm", [.. options, "--maintenance-pattern", "staggered"])).Exits(0).Error);
    }

    [Fact]
    public void Bench_HeuristicsAloneOnAPlantTooLargeForCpSat_IsNoFailure()
    {
        Fjssp.Run("generate", "--plant", "--jobs", "200", "--output", scratch["plant.json"]).Exits(0);

        Fjssp.Run("bench", scratch["plant.json"], "--methods", "grasp", "--time-limit", "0.2", "--output", scratch["study"])
            .Exits(0);

        Assert.NotEqual([""], Columns("study", "summary.csv", "bound"));
    }

    [Fact]
    public void Bench_HeuristicsAlone_StillGetACpSatBound()
    {
        Fjssp.Run("bench", Given.PaperFile("8x8"), "--methods", "paper-grasp", "--iterations", "1", "--time-limit", "120", "--output", scratch["study"]).Exits(0);
        Assert.Equal(["59.9"], Columns("study", "summary.csv", "bound"));
    }

    private string[] Bench(string study, params string[] options) => ["bench", scratch["shops"], "--threads", "2", "--output", scratch[study], .. options];

    private List<string> Columns(string study, string file, string names)
    {
        string[][] rows = [.. File.ReadLines(scratch[$"{study}/{file}"]).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => string.Join(' ', names.Split(' ').Select(name => row[Array.IndexOf(rows[0], name)])))];
    }
}
