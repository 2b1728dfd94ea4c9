<?xml version="1.0" encoding="utf-8"?>
<AppModuleSiteMap xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <SiteMapUniqueName>qlab_QueryLab</SiteMapUniqueName>
  <SiteMapName>Query Lab</SiteMapName>
  <SiteMap IntroducedVersion="7.0.0.0">
    <Area Id="qlab_area" ShowGroups="true" IntroducedVersion="7.0.0.0">
      <Titles>
        <Title LCID="1033" Title="Query Lab" />
        <Title LCID="1025" Title="Query Lab" />
        <Title LCID="1026" Title="Query Lab" />
        <Title LCID="1027" Title="Query Lab" />
        <Title LCID="1028" Title="Query Lab" />
        <Title LCID="1029" Title="Query Lab" />
        <Title LCID="1030" Title="Query Lab" />
        <Title LCID="1031" Title="Query Lab" />
        <Title LCID="1032" Title="Query Lab" />
        <Title LCID="1035" Title="Query Lab" />
        <Title LCID="1036" Title="Query Lab" />
        <Title LCID="1037" Title="Query Lab" />
        <Title LCID="1038" Title="Query Lab" />
        <Title LCID="1040" Title="Query Lab" />
        <Title LCID="1041" Title="Query Lab" />
        <Title LCID="1042" Title="Query Lab" />
        <Title LCID="1043" Title="Query Lab" />
        <Title LCID="1044" Title="Query Lab" />
        <Title LCID="1045" Title="Query Lab" />
        <Title LCID="1046" Title="Query Lab" />
        <Title LCID="1048" Title="Query Lab" />
        <Title LCID="1049" Title="Query Lab" />
        <Title LCID="1050" Title="Query Lab" />
        <Title LCID="1051" Title="Query Lab" />
        <Title LCID="1053" Title="Query Lab" />
        <Title LCID="1054" Title="Query Lab" />
        <Title LCID="1055" Title="Query Lab" />
        <Title LCID="1057" Title="Query Lab" />
        <Title LCID="1058" Title="Query Lab" />
        <Title LCID="1060" Title="Query Lab" />
        <Title LCID="1061" Title="Query Lab" />
        <Title LCID="1062" Title="Query Lab" />
        <Title LCID="1063" Title="Query Lab" />
        <Title LCID="1066" Title="Query Lab" />
        <Title LCID="1069" Title="Query Lab" />
        <Title LCID="1081" Title="Query Lab" />
        <Title LCID="1086" Title="Query Lab" />
        <Title LCID="1087" Title="Query Lab" />
        <Title LCID="1110" Title="Query Lab" />
        <Title LCID="2052" Title="Query Lab" />
        <Title LCID="2070" Title="Query Lab" />
        <Title LCID="2074" Title="Query Lab" />
        <Title LCID="3076" Title="Query Lab" />
        <Title LCID="3082" Title="Query Lab" />
        <Title LCID="3098" Title="Query Lab" />
      </Titles>
      <Group Id="qlab_group" IsProfile="false" IntroducedVersion="7.0.0.0">
        <Titles>
          <Title LCID="1033" Title="Web API" />
          <Title LCID="1025" Title="Web API" />
          <Title LCID="1026" Title="Web API" />
          <Title LCID="1027" Title="Web API" />
          <Title LCID="1028" Title="Web API" />
          <Title LCID="1029" Title="Web API" />
          <Title LCID="1030" Title="Web API" />
          <Title LCID="1031" Title="Web API" />
          <Title LCID="1032" Title="Web API" />
          <Title LCID="1035" Title="Web API" />
          <Title LCID="1036" Title="API Web" />
          <Title LCID="1037" Title="Web API" />
          <Title LCID="1038" Title="Web API" />
          <Title LCID="1040" Title="API Web" />
          <Title LCID="1041" Title="Web API" />
          <Title LCID="1042" Title="Web API" />
          <Title LCID="1043" Title="Web API" />
          <Title LCID="1044" Title="Web API" />
          <Title LCID="1045" Title="Web API" />
          <Title LCID="1046" Title="API Web" />
          <Title LCID="1048" Title="Web API" />
          <Title LCID="1049" Title="Web API" />
          <Title LCID="1050" Title="Web API" />
          <Title LCID="1051" Title="Web API" />
          <Title LCID="1053" Title="Web API" />
          <Title LCID="1054" Title="Web API" />
          <Title LCID="1055" Title="Web API" />
          <Title LCID="1057" Title="Web API" />
          <Title LCID="1058" Title="Web API" />
          <Title LCID="1060" Title="Web API" />
          <Title LCID="1061" Title="Web API" />
          <Title LCID="1062" Title="Web API" />
          <Title LCID="1063" Title="Web API" />
          <Title LCID="1066" Title="Web API" />
          <Title LCID="1069" Title="Web API" />
          <Title LCID="1081" Title="Web API" />
          <Title LCID="1086" Title="Web API" />
          <Title LCID="1087" Title="Web API" />
          <Title LCID="1110" Title="Web API" />
          <Title LCID="2052" Title="Web API" />
          <Title LCID="2070" Title="API Web" />
          <Title LCID="2074" Title="Web API" />
          <Title LCID="3076" Title="Web API" />
          <Title LCID="3082" Title="API Web" />
          <Title LCID="3098" Title="Web API" />
        </Titles>
        <SubArea Id="qlab_page" Url="$webresource:qlab_/index.html" Client="All,Outlook,OutlookLaptopClient,OutlookWorkstationClient,Web" AvailableOffline="false" PassParams="false" Sku="All,OnPremise,Live,SPLA">
          <Titles>
            <Title LCID="1033" Title="Query Lab" />
            <Title LCID="1025" Title="Query Lab" />
            <Title LCID="1026" Title="Query Lab" />
            <Title LCID="1027" Title="Query Lab" />
            <Title LCID="1028" Title="Query Lab" />
            <Title LCID="1029" Title="Query Lab" />
            <Title LCID="1030" Title="Query Lab" />
            <Title LCID="1031" Title="Query Lab" />
            <Title LCID="1032" Title="Query Lab" />
            <Title LCID="1035" Title="Query Lab" />
            <Title LCID="1036" Title="Query Lab" />
            <Title LCID="1037" Title="Query Lab" />
            <Title LCID="1038" Title="Query Lab" />
            <Title LCID="1040" Title="Query Lab" />
            <Title LCID="1041" Title="Query Lab" />
            <Title LCID="1042" Title="Query Lab" />
            <Title LCID="1043" Title="Query Lab" />
            <Title LCID="1044" Title="Query Lab" />
            <Title LCID="1045" Title="Query Lab" />
            <Title LCID="1046" Title="Query Lab" />
            <Title LCID="1048" Title="Query Lab" />
            <Title LCID="1049" Title="Query Lab" />
            <Title LCID="1050" Title="Query Lab" />
            <Title LCID="1051" Title="Query Lab" />
            <Title LCID="1053" Title="Query Lab" />
            <Title LCID="1054" Title="Query Lab" />
            <Title LCID="1055" Title="Query Lab" />
            <Title LCID="1057" Title="Query Lab" />
            <Title LCID="1058" Title="Query Lab" />
            <Title LCID="1060" Title="Query Lab" />
            <Title LCID="1061" Title="Query Lab" />
            <Title LCID="1062" Title="Query Lab" />
            <Title LCID="1063" Title="Query Lab" />
            <Title LCID="1066" Title="Query Lab" />
            <Title LCID="1069" Title="Query Lab" />
            <Title LCID="1081" Title="Query Lab" />
            <Title LCID="1086" Title="Query Lab" />
            <Title LCID="1087" Title="Query Lab" />
            <Title LCID="1110" Title="Query Lab" />
            <Title LCID="2052" Title="Query Lab" />
            <Title LCID="2070" Title="Query Lab" />
            <Title LCID="2074" Title="Query Lab" />
            <Title LCID="3076" Title="Query Lab" />
            <Title LCID="3082" Title="Query Lab" />
            <Title LCID="3098" Title="Query Lab" />
          </Titles>
        </SubArea>
      </Group>
    </Area>
  </SiteMap>
  <LocalizedNames>
    <LocalizedName description="Query Lab" languagecode="1033" />
  </LocalizedNames>
</AppModuleSiteMap>
